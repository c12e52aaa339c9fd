import { notePasswordChanged } from "@/lib/identity/shoppers/devices";
import { bestEffort } from "@/lib/platform/log";
import { displayEmail } from "@/lib/platform/typed-input";
import * as kibo from "./clients/kibo";
import { connect } from "./connection";
import { deviceHints, thisDevice } from "./device";
import { explain } from "./forms/messages";
import type { FormResult } from "./forms/state";
import { say } from "./language/words";
import { staySignedIn } from "./stay-signed-in";
import { withTokens, type Visitor } from "./visitor";

export async function requestReset({ email }: { email: string }): Promise<FormResult> {
  const sent = await kibo.requestReset(await connect(), email);
  if (!sent.ok) return { errors: { form: explain(sent) } };
  return { done: say("reset.sent", { email: displayEmail(email) }) };
}

export async function resetPassword({
  u,
  t,
  password,
}: {
  u: string;
  t: string;
  password: string;
}): Promise<FormResult> {
  const body = {
    userName: u,
    confirmationCode: t,
    newPassword: password,
    ...(await deviceHints()),
  };
  const reset = await kibo.resetPassword(await connect(), body);
  return reset.ok ? { redirectTo: "/login?notice=reset" } : { errors: { form: explain(reset) } };
}

export async function changePassword(
  visitor: Visitor,
  { currentPassword, password }: { currentPassword?: string; password: string },
): Promise<FormResult> {
  const client = await connect();
  const body = { oldPassword: currentPassword, newPassword: password };
  const changed = await withTokens(client, visitor, (tokens) =>
    kibo.changePassword(client, tokens, visitor.shopper.number, body),
  );
  if (changed.ok) {
    await bestEffort("Device not noted", notePasswordChanged(visitor.shopper, await thisDevice()));
    return {
      sessionId: await staySignedIn(visitor),
      redirectTo: "/account/security?notice=password",
    };
  }
  if (changed.code === "INVALID_CREDENTIALS")
    return { errors: { currentPassword: say("problem.wrongPassword") } };
  if (changed.code === "VALIDATION_CONFLICT")
    return { errors: { currentPassword: say("missing.currentPassword") } };
  return { errors: { form: explain(changed) } };
}
