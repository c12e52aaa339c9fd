"use server";

// Start reading here. The steps are in the order of Salesforce's "OTP Email Verification with SLAS".

import { redirect } from "next/navigation";
import { getCustomer, registerCustomer } from "@/lib/storefront/clients/customers";
import type { ApiResult } from "@/lib/storefront/clients/http";
import * as slas from "@/lib/storefront/clients/slas";
import { clearCookie } from "./_lib/cookies";
import { explain, logFailure, waitMessage, WRONG_LOGIN } from "./_lib/messages";
import { refuse } from "./_lib/refusal";
import {
  readSession,
  refreshed,
  saveSession,
  secondsUntilResend,
  type Session,
} from "./_lib/session";
import { slasClient } from "./_lib/settings";

const RESEND_WAIT_SECONDS = 30;

function read(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === "string" ? value : "";
}

/** 1. Register, with a guest's token. Then go straight on to steps 2 and 3. */
export async function register(form: FormData): Promise<void> {
  const typed = {
    firstName: read(form, "firstName").trim(),
    lastName: read(form, "lastName").trim(),
    email: read(form, "email").trim(),
  };
  const password = read(form, "password");
  const client = slasClient();

  const guest = await slas.logInAsGuest(client);
  if (!guest.ok) return refuse("/register", explain("token", guest), typed);
  const customer = { ...typed, login: typed.email, preferredLocale: client.locale };
  const registered = await registerCustomer(client, guest.tokens.accessToken, {
    customer,
    password,
  });
  await slas.logOut(client, guest.tokens);
  if (!registered.ok) return refuse("/register", explain("register", registered), typed);

  // The account exists by now. If a step fails, the shopper lands where they can repeat it.
  const started = await startSession({ login: typed.email, password, usid: guest.usid });
  if (!started.ok) {
    logFailure("login", started);
    redirect("/login?notice=registered");
  }
  const sent = await requestCode(started.session);
  if (!sent.ok) return refuse("/verify", explain("otp/request", sent));
  redirect("/verify");
}

/** 2. Log in. The client makes the PKCE pair, and trades the authorization code for tokens. */
export async function logIn(form: FormData): Promise<void> {
  const typed = { email: read(form, "email").trim() };
  // Basic authentication would read what follows a colon as the password.
  if (typed.email.includes(":")) return refuse("/login", WRONG_LOGIN, typed);
  const started = await startSession({ login: typed.email, password: read(form, "password") });
  if (!started.ok) return refuse("/login", explain("login", started), typed);
  redirect("/account");
}

async function startSession(credentials: {
  login: string;
  password: string;
  usid?: string;
}): Promise<ApiResult<{ session: Session }>> {
  const client = slasClient();
  const granted = await slas.logIn(client, credentials);
  if (!granted.ok) return granted;
  // The OTP calls must name the login as it is stored, which may differ from what was typed.
  const { tokens, customerId } = granted;
  const found = await getCustomer(client, tokens.accessToken, customerId);
  if (!found.ok) return found;

  const session = { tokens, customerId, login: found.customer.login, email: found.customer.email };
  await saveSession(session);
  return { ok: true, session };
}

/** An outage logs nobody out. */
async function liveSession(typed?: { code: string }): Promise<Session> {
  const live = await refreshed((await readSession()) ?? redirect("/login"));
  if (!live.ok && live.status === 401) redirect("/login?notice=ended");
  if (!live.ok) return refuse("/verify", explain("token", live), typed);
  await saveSession(live.session);
  return live.session;
}

/** 3. Ask for a code, which cancels any earlier one. */
export async function sendCode(): Promise<void> {
  const session = await liveSession();
  const wait = secondsUntilResend(session);
  if (wait > 0) return refuse("/verify", `We have just sent a code. ${waitMessage(wait)}`);

  const sent = await requestCode(session);
  if (sent.ok) redirect("/verify?notice=sent");
  if (sent.status === 401) redirect("/login?notice=ended");
  return refuse("/verify", explain("otp/request", sent));
}

async function requestCode(session: Session): Promise<ApiResult> {
  const sent = await slas.requestOtp(slasClient(), session.tokens, session);
  if (sent.ok) await saveSession({ ...session, resendAt: Date.now() + RESEND_WAIT_SECONDS * 1000 });
  return sent;
}

/** 4. Hand in the code. SLAS uses it up, and sets `emailVerified` on the customer. */
export async function verifyCode(form: FormData): Promise<void> {
  const typed = { code: read(form, "code") };
  const { tokens, login, customerId } = await liveSession(typed);
  // People paste spaces, and Japanese keyboards give full-width digits.
  const code = typed.code.normalize("NFKC").replace(/[\s-]/g, "");
  const verified = await slas.verifyOtp(slasClient(), tokens, { login, code });
  if (verified.ok) redirect("/account");
  // A session that has ended gets the same 401 as a wrong code.
  const found = await getCustomer(slasClient(), tokens.accessToken, customerId);
  if (!found.ok && found.status === 401) redirect("/login?notice=ended");
  return refuse("/verify", explain("otp/verify", verified), typed);
}

/** 5. Log out. Only the cookie holds the tokens, so this works even if SLAS is down. */
export async function logOut(): Promise<void> {
  const session = await readSession();
  await clearCookie("session");
  const live = session && (await refreshed(session));
  const ended = live?.ok ? await slas.logOut(slasClient(), live.session.tokens) : live;
  if (ended && !ended.ok) logFailure("token", ended);
  redirect("/login?notice=logged-out");
}
