import type { SlasClient } from "@/lib/storefront/clients/slas";

const NAMES = [
  "SLAS_BASE_URL",
  "SLAS_ORGANIZATION_ID",
  "SLAS_CHANNEL_ID",
  "SLAS_CLIENT_ID",
  "SLAS_CLIENT_SECRET",
  "SLAS_REDIRECT_URI",
  "AUTH_SECRET",
] as const;

type Settings = Record<(typeof NAMES)[number], string>;

const TIMEOUT_MS = 10_000;

/** Read with each request, so that a build needs none of them. */
export function settings(): Settings {
  const missing = NAMES.filter((name) => !process.env[name]);
  if (missing.length > 0) throw new Error(`Set ${missing.join(", ")} in .env.local.`);
  const found = Object.fromEntries(NAMES.map((name) => [name, process.env[name]])) as Settings;
  if (!/^https?:\/\/./.test(found.SLAS_BASE_URL))
    throw new Error("SLAS_BASE_URL must start with https:// or http://.");
  if (found.AUTH_SECRET.length < 32)
    throw new Error("AUTH_SECRET needs 32 characters or more. Try: openssl rand -base64 32");
  return found;
}

/** No answer counts as a 503, so that a form can say so and keep what was typed. */
async function fetchOrUnavailable(request: Request): Promise<Response> {
  try {
    const response = await fetch(request, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    // The connection can also fail halfway through the body.
    const body = await response.text();
    return new Response(body || null, response);
  } catch (error) {
    return Response.json({ message: `No answer from SLAS_BASE_URL: ${error}` }, { status: 503 });
  }
}

/** A private client, with the sfcc.pwdless_login scope. Use it on the server only. */
export function slasClient(): SlasClient {
  const env = settings();
  return {
    fetch: fetchOrUnavailable,
    baseUrl: env.SLAS_BASE_URL.replace(/\/+$/, ""),
    organizationId: env.SLAS_ORGANIZATION_ID,
    channel: env.SLAS_CHANNEL_ID,
    id: env.SLAS_CLIENT_ID,
    secret: env.SLAS_CLIENT_SECRET,
    redirectUri: env.SLAS_REDIRECT_URI,
    locale: "en-US",
  };
}
