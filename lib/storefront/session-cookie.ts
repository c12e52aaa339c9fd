import NextAuth, { type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { config } from "@/lib/platform/config";
import { log } from "@/lib/platform/log";
import { BROWSER_SESSION_SECONDS, findBrowserSession } from "./browser-sessions";

// next-auth keeps the encrypted cookie. Its HTTP routes are not mounted: server actions are the
// only way in and out.

function authConfig(): NextAuthConfig {
  const { protocol, port } = new URL(config().APP_URL);
  const secure = protocol === "https:";
  // Browsers share cookies between ports, and two local copies must not log each other out.
  const name = secure ? "__Host-session" : `session-${port || 80}`;
  return {
    secret: config().AUTH_SECRET,
    trustHost: true,
    useSecureCookies: secure,
    session: { strategy: "jwt", maxAge: BROWSER_SESSION_SECONDS },
    cookies: { sessionToken: { name } },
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

export async function readSessionCookie(): Promise<string | undefined> {
  return (await auth())?.user?.id;
}

export async function setSessionCookie(id: string): Promise<void> {
  await signIn("credentials", { id, redirect: false, redirectTo: "/" });
}

export async function clearSessionCookie(): Promise<void> {
  await signOut({ redirect: false, redirectTo: "/" });
}
