import { isUtf8 } from "node:buffer";
import type { FoundSession } from "@/lib/identity/sessions/sessions";
import { sessionOfAccessToken } from "@/lib/identity/sessions/tokens";
import { noteCallingClient } from "./cors";

/** PWA Kit logs its shopper out only at a 401 whose `detail` is exactly this. */
export const CREDENTIALS_CHANGED = "Customer credentials changed after token was issued.";

function credentials(request: Request, scheme: "basic" | "bearer"): string | undefined {
  const [given, value] = (request.headers.get("authorization") ?? "").split(/ +/);
  return given?.toLowerCase() === scheme ? value : undefined;
}

export type NameAndSecret = { name: string; secret: string };

/** Splits at the first colon, since a password may hold more. Browsers' `btoa` sends Latin-1. */
export function decodeCredentials(base64: string): NameAndSecret | null {
  const bytes = Buffer.from(base64, "base64");
  const text = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  const colon = text.indexOf(":");
  return colon < 0 ? null : { name: text.slice(0, colon), secret: text.slice(colon + 1) };
}

export function basicCredentials(request: Request): NameAndSecret | null {
  return decodeCredentials(credentials(request, "basic") ?? "");
}

export function bearerToken(request: Request): string {
  return credentials(request, "bearer") ?? "";
}

export async function bearerSession(request: Request): Promise<FoundSession> {
  const found = await sessionOfAccessToken(bearerToken(request));
  if (found.ok) noteCallingClient(request, found.session.client);
  return found;
}
