import { redirect } from "next/navigation";
import { cache } from "react";
import { readRefreshToken } from "@/lib/identity/refresh-tokens";
import { findSession } from "@/lib/identity/sessions";
import { settings } from "@/lib/identity/settings";
import type { Shopper } from "@/lib/identity/shoppers";
import { isOutage } from "@/lib/platform/outage";
import { findBrowserSession, updateBrowserSession, type BrowserSession } from "./browser-sessions";
import type { ApiResult } from "./clients/http";
import { refresh, type SlasClient, type Tokens } from "./clients/slas";
import { returnPath, withReturnPath } from "./return-path";
import { readSessionCookie } from "./session-cookie";

const REFRESH_MARGIN_MS = 60_000;

export type EmailState = "verified" | "unverified" | "undeliverable" | "not-asked";

/** A shopper who is logged in to this browser. */
export type Visitor = BrowserSession & {
  sessionId: string;
  shopper: Shopper;
  emailState: EmailState;
  loadedAt: number;
};

async function emailStateOf({ emailVerified }: Shopper): Promise<EmailState> {
  if (!(await settings()).emailVerification) return "not-asked";
  if (emailVerified === null) return "unverified";
  return emailVerified ? "verified" : "undeliverable";
}

/** The cookie counts only while the API session behind it is alive. */
export async function findVisitor(sessionId: string | undefined): Promise<Visitor | null> {
  const browserSession = sessionId && (await findBrowserSession(sessionId));
  if (!browserSession) return null;
  const token = readRefreshToken(browserSession.tokens.refreshToken);
  const shopper = token && (await findSession(token.sessionId))?.shopper;
  if (!shopper) return null;
  return {
    ...browserSession,
    sessionId,
    shopper,
    emailState: await emailStateOf(shopper),
    loadedAt: Date.now(),
  };
}

const currentVisitor = cache(async () => findVisitor(await readSessionCookie()));

/** For pages that anyone may see. In an outage they still show, as they do when logged out. */
export function visitorIfKnown(): Promise<Visitor | null> {
  return currentVisitor().catch((error: unknown) => {
    if (isOutage(error)) return null;
    throw error;
  });
}

export async function requireVisitor(returnTo: string): Promise<Visitor> {
  return (await currentVisitor()) ?? redirect(withReturnPath("/login", returnTo));
}

export function hasAddressToProve({ emailState }: Visitor): boolean {
  return emailState === "unverified" || emailState === "undeliverable";
}

export async function requireUnverified(page: string, next: unknown): Promise<Visitor> {
  const visitor = await requireVisitor(withReturnPath(page, next));
  return hasAddressToProve(visitor) ? visitor : redirect(returnPath(next, "/account"));
}

/** Makes a call with a live access token. Our refresh token does not rotate, so tabs cannot race. */
export async function withTokens(
  client: SlasClient,
  { sessionId, tokens }: Visitor,
  call: (tokens: Tokens) => Promise<ApiResult>,
): Promise<ApiResult> {
  if (tokens.expiresAt - Date.now() > REFRESH_MARGIN_MS) return call(tokens);
  const refreshed = await refresh(client, tokens);
  if (!refreshed.ok) return refreshed;
  await updateBrowserSession(sessionId, "tokens", refreshed.tokens);
  return call(refreshed.tokens);
}
