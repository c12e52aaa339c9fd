import { createHash, createHmac, hkdfSync, randomBytes, timingSafeEqual } from "node:crypto";
import { CompactEncrypt, compactDecrypt, errors } from "jose";
import { config } from "./config";
import { perProcess } from "./per-process";

/** Each use gets its own key, derived from one of two secrets. Neither is in Redis or Postgres. */
const KEY_SOURCES = {
  code: "CODE_KEY",
  "code-verifier": "CODE_KEY",
  "code-data": "CODE_KEY",
  "reset-link": "CODE_KEY",
  mail: "CODE_KEY",
  "application-secret": "AUTH_SECRET",
  "webhook-secret": "AUTH_SECRET",
  "authorization-code": "AUTH_SECRET",
  "refresh-token": "AUTH_SECRET",
  "guest-id": "AUTH_SECRET",
  "redis-key": "AUTH_SECRET",
  "storefront-client": "AUTH_SECRET",
  "storefront-data": "AUTH_SECRET",
} as const;

export type KeyUse = keyof typeof KEY_SOURCES;

const derivedKeys = perProcess("keys", (): Partial<Record<KeyUse, Uint8Array>> => ({}));

function keyFor(use: KeyUse): Uint8Array {
  return (derivedKeys()[use] ??= new Uint8Array(
    hkdfSync("sha256", config()[KEY_SOURCES[use]], "otp-storefront", use, 32),
  ));
}

/** 256 random bits, safe in a URL. */
export function randomSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** A keyed digest of the parts. Their boundaries count: ("ab", "c") differs from ("a", "bc"). */
export function mac(use: KeyUse, ...parts: (string | number)[]): string {
  return createHmac("sha256", keyFor(use)).update(JSON.stringify(parts)).digest("base64url");
}

/** For values that are too random to guess, or no secret. Anything else needs `mac` or Argon2. */
export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("base64url");
}

export function equalSecrets(left: string, right: string): boolean {
  const [a, b] = [Buffer.from(left), Buffer.from(right)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Encrypts a JSON value for storage. */
export function seal(use: KeyUse, value: unknown): Promise<string> {
  return new CompactEncrypt(Buffer.from(JSON.stringify(value)))
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(keyFor(use));
}

/** The value that `seal` took, or null if the text was altered or sealed under another key. */
export async function unseal<T>(use: KeyUse, sealed: string): Promise<T | null> {
  try {
    const { plaintext } = await compactDecrypt(sealed, keyFor(use));
    return JSON.parse(Buffer.from(plaintext).toString()) as T;
  } catch (error) {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  }
}
