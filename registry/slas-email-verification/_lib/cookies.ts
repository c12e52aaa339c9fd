import { createHash } from "node:crypto";
import { EncryptJWT, jwtDecrypt } from "jose";
import { cookies } from "next/headers";
import { settings } from "./settings";

// Encrypted cookies, which no script can read. Next.js lets actions set them, but not pages.

const IS_PRODUCTION = process.env.NODE_ENV === "production";
const PREFIX = IS_PRODUCTION ? "__Host-slas-" : "slas-";
const OPTIONS = { httpOnly: true, secure: IS_PRODUCTION, sameSite: "lax", path: "/" } as const;
const MAX_LENGTH = 4000;

function keyFor(name: string): Uint8Array {
  return createHash("sha256").update(`${name}:${settings().AUTH_SECRET}`).digest();
}

export async function setCookie(name: string, value: object, seconds: number): Promise<void> {
  const sealed = await new EncryptJWT({ value })
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .setExpirationTime(`${seconds}s`)
    .encrypt(keyFor(name));
  // A browser would drop it without a word.
  if (sealed.length > MAX_LENGTH) throw new Error(`The ${name} does not fit in a cookie.`);
  (await cookies()).set(PREFIX + name, sealed, { ...OPTIONS, maxAge: seconds });
}

export async function clearCookie(name: string): Promise<void> {
  (await cookies()).set(PREFIX + name, "", { ...OPTIONS, maxAge: 0 });
}

/** One that is forged, expired or made under another AUTH_SECRET counts as none. */
export async function readCookie<Value>(name: string): Promise<Value | undefined> {
  const sealed = (await cookies()).get(PREFIX + name)?.value ?? "";
  const opened = await jwtDecrypt<{ value: Value }>(sealed, keyFor(name)).catch(() => null);
  return opened?.payload.value;
}
