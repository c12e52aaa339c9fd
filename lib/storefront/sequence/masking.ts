import { decodeJwt } from "jose";
import type { ApiCall } from "./types";

// Whatever could open anything is replaced before it is stored, by a placeholder that names it.

const SECRET_NAMES = /(password|secret|token|verifier|code|fingerprint|^[sp]?id|^version)$/i;
const JWT = /^eyJ[\w-]+\.[\w-]+\.[\w-]+$/;
/** The names of errors, as in OTP_EXPIRED and "401 UNAUTHORIZED". */
const ERROR_NAME = /^(\d{3} )?[A-Z_]+$/;

function isSecret(name: string, value: string): boolean {
  if (/code$/i.test(name) && ERROR_NAME.test(value)) return false;
  return value !== "" && (SECRET_NAMES.test(name) || JWT.test(value));
}

function mask(value: unknown, name = ""): unknown {
  if (typeof value === "string") return isSecret(name, value) ? `<${name}>` : value;
  if (Array.isArray(value)) return value.map((item) => mask(item, name));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, mask(inner, key)]));
}

function maskUrl(url: string): string {
  const { origin, pathname, searchParams } = new URL(url);
  const query = [...searchParams].map(
    ([name, value]) => `${name}=${isSecret(name, value) ? `<${name}>` : encodeURIComponent(value)}`,
  );
  return origin + pathname + (query.length > 0 ? `?${query.join("&")}` : "");
}

const SHOWN_HEADERS: Partial<Record<string, (value: string) => string>> = {
  authorization: (value) => (value.startsWith("Basic ") ? "Basic <credentials>" : "Bearer <token>"),
  "content-type": (value) => value,
  "x-tenant-token": () => "<tenant_token>",
  "x-vol-locale": (value) => value,
  "x-vol-user-claims": () => "<token>",
};

async function contentOf(
  message: Request | Response,
): Promise<Partial<Record<string, unknown>> | undefined> {
  const text = await message.text();
  if (!text) return undefined;
  const isJson = message.headers.get("content-type")?.includes("json");
  return isJson ? JSON.parse(text) : Object.fromEntries(new URLSearchParams(text));
}

function claimsOf(tokens: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(tokens).flatMap(([place, token]) =>
      typeof token === "string" && JWT.test(token) ? [[place, mask(decodeJwt(token))]] : [],
    ),
  );
}

/** Reads both bodies, so give it clones. */
export async function describeCall(
  request: Request,
  response: Response,
): Promise<Omit<ApiCall, "ms" | "effects">> {
  const [body, reply] = [await contentOf(request), await contentOf(response)];
  const location = response.headers.get("location");
  const headers = [...request.headers].flatMap(([name, value]) => {
    const shown = SHOWN_HEADERS[name]?.(value);
    return shown ? [[name, shown]] : [];
  });
  return {
    on: "api",
    method: request.method,
    url: maskUrl(request.url),
    headers: Object.fromEntries(headers),
    body: mask(body),
    status: response.status,
    location: location ? maskUrl(location) : undefined,
    reply: mask(reply),
    claims: claimsOf({
      "the Bearer token": request.headers.get("authorization")?.replace(/^Bearer /, ""),
      "x-vol-user-claims": request.headers.get("x-vol-user-claims"),
      "the new token": reply?.access_token ?? reply?.accessToken ?? reply?.mfa_token,
    }),
  };
}
