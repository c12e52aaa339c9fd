import { refreshTokenFor } from "@/lib/identity/sessions/refresh-tokens";
import { startSession } from "@/lib/identity/sessions/sessions";
import { createBrowserSession, deleteBrowserSession } from "./browser-sessions";
import type { Visitor } from "./visitor";

/**
 * A change of credentials has ended every session, and logging in again could ask for a second factor. So this browser
 * gets a session for exactly the epoch that its own change began: any later change ends it.
 */
export async function staySignedIn({ session, shopper, sessionId }: Visitor): Promise<string> {
  const { id } = await startSession({
    ...session,
    shopper: { ...shopper, sessionEpoch: shopper.sessionEpoch + 1 },
  });
  await deleteBrowserSession(sessionId);
  // It gets its access token when it first needs one.
  return createBrowserSession({ accessToken: "", expiresAt: 0, refreshToken: refreshTokenFor(id) });
}
