import { z } from "zod";
import { changePassword, setFirstPassword } from "@/lib/identity/account/changes";
import { requestReset, resetPassword } from "@/lib/identity/recovery/reset-links";
import { refused } from "@/lib/identity/rules/outcome";
import { isShopperSession } from "@/lib/identity/sessions/sessions";
import { malformed } from "../http/input";
import { accountInPath } from "./access";
import {
  attemptOf,
  checkNamed,
  deviceFields,
  emptyReply,
  optional,
  readLimited,
  type KiboHandler,
} from "./call";

export const resetFields = z.object({
  emailAddress: optional(z.string()),
  userName: optional(z.string()),
});
export const forgottenFields = deviceFields.extend({
  userName: z.string(),
  confirmationCode: z.string(),
  newPassword: z.string(),
});
export const changeFields = z.object({
  oldPassword: optional(z.string()),
  newPassword: z.string(),
});

export const requestPasswordReset: KiboHandler = async (call) => {
  const body = await readLimited(call, resetFields);
  if (!body.ok) return body;
  const named = { email: body.fields.emailAddress, login: body.fields.userName };
  if (!named.email && !named.login) return malformed("Bad or missing emailAddress or userName.");
  const allowed = await checkNamed(call, named);
  if (!allowed.ok) return allowed;
  const sent = await requestReset(named, call.caller);
  return sent.ok ? emptyReply() : sent;
};

/** The mail's link has only the user id, so `userName` may be that too. */
export const updateForgottenPassword: KiboHandler = async (call) => {
  const body = await readLimited(call, forgottenFields);
  if (!body.ok) return body;
  const { userName: user, confirmationCode: token, newPassword } = body.fields;
  const allowed = await checkNamed(
    call,
    user === call.session?.shopper?.id ? { id: user } : { login: user },
  );
  if (!allowed.ok) return allowed;
  const reset = await resetPassword({ user, token }, newPassword, attemptOf(call, body.fields));
  return reset.ok ? emptyReply() : reset;
};

/** Only the shopper can leave `oldPassword` out, and only when there is none. */
export const changeAccountPassword: KiboHandler = async (call) => {
  const account = await accountInPath(call);
  if (!account.ok) return account;
  const body = await readLimited(call, changeFields);
  if (!body.ok) return body;
  const { oldPassword: currentPassword, newPassword: password } = body.fields;
  const { session, caller } = call;

  const changed = currentPassword
    ? await changePassword(account.shopper, { currentPassword, password }, caller)
    : session && isShopperSession(session)
      ? await setFirstPassword(session, password, caller)
      : refused("password-required");
  return changed.ok ? emptyReply() : changed;
};
