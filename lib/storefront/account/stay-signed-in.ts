import { refreshTokenAfterChange } from "../backend/credentials";
import { createBrowserSession, deleteBrowserSession } from "../session/browser-sessions";
import type { Visitor } from "../session/visitor";

/** After this browser's own change of credentials, which has ended every session. Returns its new id. */
export async function staySignedIn(visitor: Visitor): Promise<string> {
  const refreshToken = await refreshTokenAfterChange(visitor);
  await deleteBrowserSession(visitor.sessionId);
  // It gets its access token when it first needs one.
  return createBrowserSession({ accessToken: "", expiresAt: 0, refreshToken });
}
