import { createHash } from "node:crypto";
import { EncryptJWT, jwtDecrypt } from "jose";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import type { ApiResult, Tokens } from "@/lib/storefront/clients/http";
import { refresh } from "@/lib/storefront/clients/slas";
import { settings, slasClient } from "./settings";

/** All of it lives in one encrypted cookie, which no script can read. */
export type Session = {
  tokens: Tokens;
  customerId: string;
  login: string;
  email: string;
  /** When the next code may be asked for. Absent until one was sent. */
  resendAt?: number;
};

const IS_PRODUCTION = process.env.NODE_ENV === "production";
const COOKIE = IS_PRODUCTION ? "__Host-slas-session" : "slas-session";
const COOKIE_OPTIONS = {
  httpOnly: true,
  secure: IS_PRODUCTION,
  sameSite: "lax",
  path: "/",
} as const;
const COOKIE_SECONDS = 30 * 24 * 60 * 60;
const MAX_COOKIE_LENGTH = 4000;
const REFRESH_MARGIN_MS = 60_000;

function cookieKey(): Uint8Array {
  return createHash("sha256").update(settings().AUTH_SECRET).digest();
}

/** Next.js lets actions and route handlers set a cookie, but not pages. */
export async function saveSession(session: Session): Promise<void> {
  const sealed = await new EncryptJWT({ session })
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .setExpirationTime(`${COOKIE_SECONDS}s`)
    .encrypt(cookieKey());
  // A browser would drop it without a word.
  if (sealed.length > MAX_COOKIE_LENGTH)
    throw new Error("The tokens do not fit in a cookie. Give the SLAS client fewer scopes.");
  (await cookies()).set(COOKIE, sealed, { ...COOKIE_OPTIONS, maxAge: COOKIE_SECONDS });
}

export async function clearSession(): Promise<void> {
  (await cookies()).set(COOKIE, "", { ...COOKIE_OPTIONS, maxAge: 0 });
}

/** A cookie that is forged, expired or made under another AUTH_SECRET counts as none. */
export async function requireSession(): Promise<Session> {
  const sealed = (await cookies()).get(COOKIE)?.value ?? "";
  const opened = await jwtDecrypt<{ session: Session }>(sealed, cookieKey()).catch(() => null);
  return opened?.payload.session ?? redirect("/login");
}

export function needsRefresh({ tokens }: Session): boolean {
  return tokens.expiresAt - Date.now() < REFRESH_MARGIN_MS;
}

export function secondsUntilResend({ resendAt = 0 }: Session): number {
  return Math.max(0, Math.ceil((resendAt - Date.now()) / 1000));
}

/** The session, with an access token that is good for a call. An outage logs nobody out. */
export async function liveSession(): Promise<ApiResult<{ session: Session }>> {
  const session = await requireSession();
  if (!needsRefresh(session)) return { ok: true, session };

  const refreshed = await refresh(slasClient(), session.tokens);
  if (!refreshed.ok) return refreshed.status === 400 ? endDeadSession() : refreshed;
  const renewed = { ...session, tokens: refreshed.tokens };
  await saveSession(renewed);
  return { ok: true, session: renewed };
}

/** For when SLAS no longer takes its tokens. */
export async function endDeadSession(): Promise<never> {
  await clearSession();
  redirect("/login?notice=ended");
}
