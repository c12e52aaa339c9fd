import type { SecondFactorCause } from "@/lib/identity/sessions/pending-sign-ins";
import { deleteBrowserSession } from "./browser-sessions";
import { registerCustomer, updateCustomer, type ProfileChange } from "./clients/customers";
import type { ApiFailure, ApiResult } from "./clients/http";
import * as slas from "./clients/slas";
import { connect } from "./connection";
import { deviceHints } from "./device";
import { explain } from "./forms/messages";
import type { FormResult } from "./forms/state";
import { say } from "./language/words";
import { sendLoginCode } from "./login-codes";
import { returnPath, withReturnPath } from "./return-path";
import { requestVerificationCode } from "./verification";
import {
  canProveAddress,
  findVisitor,
  hasAddressToProve,
  withTokens,
  type Visitor,
} from "./visitor";
import { welcome } from "./welcome";

type Credentials = { email: string; password: string; next?: string };

/** For a login that follows a registration or a corrected address, and goes on with its `usid`. */
type Arrival = { usid?: string; isNewAccount?: boolean };

function refusal(failure: ApiFailure): FormResult {
  if (failure.code === "login-already-in-use") return { errors: { email: say("problem.taken") } };
  if (failure.code === "invalid-password")
    return { errors: { password: say("problem.wrongPassword") } };
  return { errors: { form: explain(failure) } };
}

/** Ends logged in, or on the page for the second factor. */
export async function logIn(
  { email: login, password, next }: Credentials,
  { usid, isNewAccount = false }: Arrival = {},
): Promise<FormResult> {
  // Basic authentication would read what follows a colon as the password. No login has one.
  if (login.includes(":")) return { errors: { form: say("problem.wrongLogin") } };
  const loggedIn = await slas.logIn(await connect(), {
    login,
    password,
    usid,
    ...(await deviceHints()),
  });
  if (loggedIn.ok) {
    return {
      sessionId: await welcome(loggedIn.tokens),
      redirectTo: returnPath(next, "/account"),
    };
  }
  const { mfa_token: pendingToken, mfa_reason: cause } = loggedIn.body;
  if (!pendingToken) return refusal(loggedIn);
  return sendLoginCode(
    {
      login,
      secondFactor: { pendingToken, cause: cause as SecondFactorCause },
      isNewAccount,
    },
    next,
  );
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
  const registration = {
    customer: { login: email, email, firstName, lastName, preferredLocale: client.locale },
    password,
  };
  const registered = await registerCustomer(client, guest.tokens.accessToken, registration);
  await slas.logOut(client, guest.tokens);
  return registered.ok
    ? logInAndSendCode(credentials, { usid: guest.usid, isNewAccount: true })
    : refusal(registered);
}

/** For an address that is unproven or marked as bad. The change ends all sessions, so this logs in again. */
export async function correctAddress(
  visitor: Visitor,
  credentials: Credentials,
): Promise<FormResult> {
  const { email, password } = credentials;
  if (email === visitor.shopper.email) {
    return { errors: { email: say("problem.sameAddress") } };
  }
  const client = await connect();
  const changed = await withTokens(client, visitor, ({ accessToken }) =>
    updateCustomer(client, accessToken, visitor.shopper.id, { email, currentPassword: password }),
  );
  if (!changed.ok) return refusal(changed);
  await deleteBrowserSession(visitor.sessionId);
  return logInAndSendCode(credentials, { usid: visitor.session.usid });
}

/** The account is saved by now. If a later step fails, the shopper lands where they can repeat it. */
async function logInAndSendCode(credentials: Credentials, arrival: Arrival): Promise<FormResult> {
  const loggedIn = await logIn(credentials, arrival);
  if (!("redirectTo" in loggedIn)) return { redirectTo: "/login?notice=saved" };
  // When a second factor is due there is no visitor yet, and its code will verify the address.
  const visitor = await findVisitor(loggedIn.sessionId ?? undefined);
  // With verification off a newcomer is not asked, but whoever corrects an address has come to prove it.
  const isDue = arrival.isNewAccount ? hasAddressToProve : canProveAddress;
  if (!visitor || !isDue(visitor)) return loggedIn;
  await requestVerificationCode(visitor);
  return { ...loggedIn, redirectTo: withReturnPath("/verify", credentials.next) };
}

/** For what needs no password, and ends no session. */
export async function updateProfile(visitor: Visitor, change: ProfileChange): Promise<ApiResult> {
  const client = await connect();
  return withTokens(client, visitor, ({ accessToken }) =>
    updateCustomer(client, accessToken, visitor.shopper.id, change),
  );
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
