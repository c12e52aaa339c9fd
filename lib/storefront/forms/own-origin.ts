import { config } from "@/lib/platform/config";

/**
 * Whether a post with this `Origin` comes from one of the shop's own pages. A proxy may pass any `Host`,
 * so that never speaks against APP_URL. The shop also works under other names, such as 127.0.0.1.
 */
export function isOwnOrigin(origin: string, headers: Headers): boolean {
  const { APP_URL } = config();
  if (origin === APP_URL) return true;
  if (!URL.canParse(origin)) return false;

  // `Host` alone cannot vouch for another name: without its port, it also fits a neighbour on port 443.
  const host = headers.get("host");
  const site = headers.get("sec-fetch-site");
  // Browsers send that header only over TLS and to localhost.
  if (!site) return APP_URL.startsWith("http:") && origin === `http://${host}`;
  const askedFor = headers.get("x-forwarded-host")?.split(",")[0]?.trim() ?? host;
  return site === "same-origin" && new URL(origin).host === askedFor;
}
