import NextAuth, { type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { POLICY } from "@/lib/identity/policy";
import { config } from "@/lib/platform/config";
import { log } from "@/lib/platform/log";
import { findBrowserSession } from "./browser-sessions";
import { cookieName, isHttps, type SessionCookie } from "./cookies";

// next-auth keeps the encrypted cookie. Its HTTP routes are not mounted: server actions are the
// only way in and out.

function authConfig(): NextAuthConfig {
  return {
    secret: config().AUTH_SECRET,
    trustHost: true,
    useSecureCookies: isHttps(),
    session: { strategy: "jwt", maxAge: POLICY.shop.browserSessionSeconds },
    cookies: { sessionToken: { name: cookieName("session") } },
    providers: [
      Credentials({
        authorize: async ({ id }: { id?: unknown }) =>
          typeof id === "string" && (await findBrowserSession(id)) ? { id } : null,
      }),
    ],
    callbacks: {
      jwt: ({ token }) => ({ sub: token.sub }),
      session: ({ session, token }) => ({ expires: session.expires, user: { id: token.sub } }),
    },
    // A cookie that does not decrypt is routine, and counts as no cookie.
    logger: { error: (error) => log().warn({ kind: error.name }, "Session cookie refused") },
  };
}

const { auth, signIn, signOut } = NextAuth(authConfig);

export const shopperCookie: SessionCookie = {
  read: async () => (await auth())?.user?.id,
  set: (id) => signIn("credentials", { id, redirect: false, redirectTo: "/" }),
  async clear() {
    await signOut({ redirect: false, redirectTo: "/" });
  },
};
