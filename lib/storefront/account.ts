import { createBrowserSession, deleteBrowserSession } from "./browser-sessions";
import { registerCustomer, updateCustomer } from "./clients/customers";
import type { ApiFailure } from "./clients/http";
import * as slas from "./clients/slas";
import { connect } from "./connection";
import { explain } from "./forms/messages";
import type { FormErrors, FormResult } from "./forms/state";
import { returnPath, withReturnPath } from "./return-path";
import { sendCode } from "./verification";
import { findVisitor, withTokens, type Visitor } from "./visitor";

type Credentials = { email: string; password: string; next?: string };

const WRONG_LOGIN =
  "That email and password do not match. After several wrong passwords we lock the account for a while, and email its owner.";

const FIELD_ERRORS: Partial<Record<string, FormErrors>> = {
  "login-already-in-use": { email: "An account already uses this address." },
  "invalid-password": { password: "That password is not right." },
  invalid_client: { form: WRONG_LOGIN },
  access_denied: { form: "This account is disabled. Please contact us." },
};

function refusal(failure: ApiFailure): FormResult {
  return { errors: FIELD_ERRORS[failure.code] ?? { form: explain(failure) } };
}

export async function logIn({ email, password, next }: Credentials): Promise<FormResult> {
  // Basic authentication would read what follows a colon as the password. No login has one.
  if (email.includes(":")) return { errors: { form: WRONG_LOGIN } };
  const loggedIn = await slas.logIn(await connect(), { login: email, password });
  if (!loggedIn.ok) return refusal(loggedIn);
  const sessionId = await createBrowserSession(loggedIn.tokens);
  return { sessionId, redirectTo: returnPath(next, "/account") };
}

/** The whole sequence: guest token, registration, PKCE login, code request. */
export async function register({
  firstName,
  lastName,
  ...credentials
}: Credentials & { firstName: string; lastName: string }): Promise<FormResult> {
  const client = await connect();
  const guest = await slas.logInAsGuest(client);
  if (!guest.ok) return refusal(guest);

  const { email, password } = credentials;
  const registration = { customer: { login: email, email, firstName, lastName }, password };
  const registered = await registerCustomer(client, guest.tokens.accessToken, registration);
  await slas.logOut(client, guest.tokens);
  return registered.ok ? logInAndSendCode(credentials, guest.tokens.usid) : refusal(registered);
}

/** For an address that was never proven. The change ends all sessions, so this logs in again. */
export async function correctAddress(
  visitor: Visitor,
  credentials: Credentials,
): Promise<FormResult> {
  const { email, password } = credentials;
  if (email === visitor.shopper.email) {
    return { errors: { email: "That is the address we already have." } };
  }
  const client = await connect();
  const changed = await withTokens(client, visitor, ({ accessToken }) =>
    updateCustomer(client, accessToken, visitor.shopper.id, { email, currentPassword: password }),
  );
  if (!changed.ok) return refusal(changed);
  await deleteBrowserSession(visitor.sessionId);
  return logInAndSendCode(credentials, visitor.tokens.usid);
}

/** The account is saved by now. If a later step fails, the shopper lands where they can repeat it. */
async function logInAndSendCode(
  { email, password, next }: Credentials,
  usid: string,
): Promise<FormResult> {
  const loggedIn = await slas.logIn(await connect(), { login: email, password, usid });
  if (!loggedIn.ok) return { redirectTo: "/login?notice=saved" };
  const sessionId = await createBrowserSession(loggedIn.tokens);
  const visitor = await findVisitor(sessionId);
  if (visitor?.emailState !== "unverified")
    return { sessionId, redirectTo: returnPath(next, "/account") };
  await sendCode(visitor);
  return { sessionId, redirectTo: withReturnPath("/verify", next) };
}

/** Only the browser session holds the tokens, so deleting it logs out even if the API call fails. */
export async function logOut(sessionId: string | undefined): Promise<FormResult> {
  const visitor = await findVisitor(sessionId);
  if (visitor) {
    await deleteBrowserSession(visitor.sessionId);
    const client = await connect();
    await withTokens(client, visitor, (tokens) => slas.logOut(client, tokens));
  }
  return { sessionId: null, redirectTo: "/login?notice=logged-out" };
}
