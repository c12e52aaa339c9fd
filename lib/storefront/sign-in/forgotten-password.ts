import { displayEmail } from "@/lib/platform/typed-input";
import { deviceHints } from "../browser/device";
import * as kibo from "../clients/kibo";
import { explain } from "../forms/messages";
import type { FormResult } from "../forms/state";
import { say } from "../language/words";
import { connect } from "../session/connect";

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
