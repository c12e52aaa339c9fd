import type { ApiResult, Tokens } from "@/lib/storefront/clients/http";
import { refresh } from "@/lib/storefront/clients/slas";
import { readCookie, setCookie } from "./cookies";
import { slasClient } from "./settings";

/** All of it lives in one cookie. If that gets too long, give the SLAS client fewer scopes. */
export type Session = {
  tokens: Tokens;
  customerId: string;
  login: string;
  email: string;
  /** When the next code may be asked for. Absent until one was sent. */
  resendAt?: number;
};

const SESSION_SECONDS = 30 * 24 * 60 * 60;
const REFRESH_MARGIN_MS = 60_000;

export function saveSession(session: Session): Promise<void> {
  return setCookie("session", session, SESSION_SECONDS);
}

export function readSession(): Promise<Session | undefined> {
  return readCookie("session");
}

export function secondsUntilResend({ resendAt = 0 }: Session): number {
  return Math.max(0, Math.ceil((resendAt - Date.now()) / 1000));
}

/**
 * The session, with an access token that is good for a call. A page cannot save it, and need not: a
 * private client's refresh token works again. It fails with a 401 if the session has ended.
 */
export async function refreshed(session: Session): Promise<ApiResult<{ session: Session }>> {
  if (session.tokens.expiresAt - Date.now() > REFRESH_MARGIN_MS) return { ok: true, session };
  const granted = await refresh(slasClient(), session.tokens);
  if (granted.ok) return { ok: true, session: { ...session, tokens: granted.tokens } };
  return { ...granted, status: granted.status === 400 ? 401 : 503 };
}
