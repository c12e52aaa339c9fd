import {
  confirmWithCode,
  confirmWithPassword,
  sendConfirmationCode,
  type SensitiveAction,
} from "@/lib/identity/account/confirmation";
import { hasShownPassword, notePassword } from "@/lib/identity/shoppers/devices";
import type { ApiResult } from "../clients/http";
import { asApiResult } from "./api-result";
import { behind } from "./core-session";
import type { SignedIn } from "./signed-in";

// No vendor API has a route that asks "is it still you?".

/**
 * A proven address shows its guest orders to all who can log in. A sign-in by code while verification was
 * off leaves a stranger's password in place, so the first proof must come from whoever has the password.
 */
export async function mayMarkAddress(signedIn: SignedIn): Promise<boolean> {
  const { session, device } = behind(signedIn);
  const { emailVerified, provenBeforeMark, passwordHash } = session.shopper;
  if (emailVerified || provenBeforeMark || passwordHash === null) return true;
  return hasShownPassword(session.shopper, device);
}

export async function showPassword(signedIn: SignedIn, password: string): Promise<ApiResult> {
  const { session, device, caller } = behind(signedIn);
  const confirmed = await confirmWithPassword(session, password, caller);
  if (confirmed.ok) await notePassword(session.shopper, device);
  return asApiResult(confirmed);
}

export async function requestConfirmationCode(
  signedIn: SignedIn,
  action: SensitiveAction,
): Promise<ApiResult> {
  const { session, caller } = behind(signedIn);
  return asApiResult(await sendConfirmationCode(session, action, caller));
}

export async function confirmCode(
  signedIn: SignedIn,
  action: SensitiveAction,
  code: string,
): Promise<ApiResult> {
  const { session, caller } = behind(signedIn);
  const entered = { action, code, marksAddress: await mayMarkAddress(signedIn) };
  return asApiResult(await confirmWithCode(session, entered, caller));
}
