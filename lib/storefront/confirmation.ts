import {
  confirmWithCode,
  confirmWithPassword,
  sendConfirmationCode,
  type ConfirmationFailure,
  type SensitiveAction,
} from "@/lib/identity/account/confirmation";
import type { Caller } from "@/lib/identity/rules/outcome";
import type { ShopperSession } from "@/lib/identity/sessions/sessions";
import { hasShownPassword, notePassword } from "@/lib/identity/shoppers/devices";
import { asApiFailure } from "./api-failure";
import type { ApiResult } from "./clients/http";
import { callerIn } from "./connection";
import { thisDevice } from "./device";
import { explain } from "./forms/messages";
import type { FormErrors } from "./forms/state";
import { say } from "./language/words";
import type { Visitor } from "./visitor";

// No vendor API has a route that asks "is it still you?", so these call the core.

async function asApiCall(
  { session, shopper }: Visitor,
  call: (session: ShopperSession, caller: Caller) => Promise<{ ok: true } | ConfirmationFailure>,
): Promise<ApiResult> {
  const outcome = await call({ ...session, shopper }, await callerIn(session));
  return outcome.ok ? outcome : asApiFailure(outcome);
}

/**
 * A proven address shows its guest orders to all who can log in. A sign-in by code while verification was
 * off leaves a stranger's password in place, so the first proof must come from whoever has the password.
 */
export async function mayMarkAddress({ shopper }: Visitor): Promise<boolean> {
  if (shopper.emailVerified || shopper.provenBeforeMark || shopper.passwordHash === null)
    return true;
  return hasShownPassword(shopper, await thisDevice());
}

/** Null means that it is right. */
export async function confirmPassword(
  visitor: Visitor,
  password: string,
): Promise<FormErrors | null> {
  const confirmed = await asApiCall(visitor, (session, caller) =>
    confirmWithPassword(session, password, caller),
  );
  if (!confirmed.ok) {
    const isWrong = confirmed.code === "wrong-password";
    return isWrong ? { password: say("problem.wrongPassword") } : { form: explain(confirmed) };
  }
  await notePassword(visitor.shopper, await thisDevice());
  return null;
}

export function requestConfirmationCode(
  visitor: Visitor,
  action: SensitiveAction,
): Promise<ApiResult> {
  return asApiCall(visitor, (session, caller) => sendConfirmationCode(session, action, caller));
}

export async function confirmCode(
  visitor: Visitor,
  action: SensitiveAction,
  code: string,
): Promise<ApiResult> {
  const entered = { action, code, marksAddress: await mayMarkAddress(visitor) };
  return asApiCall(visitor, (session, caller) => confirmWithCode(session, entered, caller));
}
