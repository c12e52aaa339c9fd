import { isUtf8 } from "node:buffer";
import type { Session } from "@/lib/identity/sessions";
import { sessionOfAccessToken } from "@/lib/identity/tokens";
import { noteCallingClient } from "./cors";

function credentials(request: Request, scheme: "basic" | "bearer"): string | undefined {
  const [given, value] = (request.headers.get("authorization") ?? "").split(/ +/);
  return given?.toLowerCase() === scheme ? value : undefined;
}

/** Splits at the first colon, since a password may hold more. Browsers' `btoa` sends Latin-1. */
export function basicCredentials(request: Request): { name: string; secret: string } | null {
  const bytes = Buffer.from(credentials(request, "basic") ?? "", "base64");
  const text = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  const colon = text.indexOf(":");
  return colon < 0 ? null : { name: text.slice(0, colon), secret: text.slice(colon + 1) };
}

export function bearerToken(request: Request): string {
  return credentials(request, "bearer") ?? "";
}

export async function bearerSession(request: Request): Promise<Session | null> {
  const session = await sessionOfAccessToken(bearerToken(request));
  if (session) noteCallingClient(request, session.client);
  return session;
}
