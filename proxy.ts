import { NextResponse, type NextRequest } from "next/server";
import { MAX_BODY_BYTES } from "@/lib/api/http/input";

function contentSecurityPolicy(nonce: string): string {
  // React's and Next.js's development tools need eval and inline styles.
  const isDev = process.env.NODE_ENV === "development";
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${isDev ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${isDev ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Runs before every page. Next.js reads the nonce from the request, and puts it on its scripts. */
export function proxy(request: NextRequest): Response {
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) {
    return new Response("The form is larger than 64 KiB.\n", { status: 413 });
  }
  const policy = contentSecurityPolicy(btoa(crypto.randomUUID()));
  const headers = new Headers(request.headers);
  headers.set("Content-Security-Policy", policy);
  const response = NextResponse.next({ request: { headers } });
  response.headers.set("Content-Security-Policy", policy);
  return response;
}

export const config = {
  matcher: "/((?!api/|shopper/|customer/|_next/static/|products/.*\\.svg|icon\\.svg).*)",
};
