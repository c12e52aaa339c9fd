import { z } from "zod";
import { CODE_FLOWS } from "@/lib/identity/codes/flows";
import { CHANNEL_PATTERN } from "@/lib/platform/tenant";
import { MAX_LOGIN_LENGTH, normalizeCode } from "@/lib/platform/typed-input";

// The fields that several SLAS routes share.

export { locale, usid } from "../http/fields";

export const clientId = z.string().regex(/^[\w-]{36}$/);
export const clientSecret = z
  .string()
  .describe("With client_id, in place of a private client's Basic authentication.");
export const channelId = z
  .string()
  .regex(CHANNEL_PATTERN)
  .describe("One of the client's channels.");
export const userId = z.string().max(MAX_LOGIN_LENGTH).describe("The shopper's login.");
export const redirectUri = z.string().max(2048).describe("Exactly as the client registered it.");
export const codeChallenge = z
  .string()
  .regex(/^[\w-]{43,128}$/)
  .describe("SHA-256 of code_verifier, in base64url.");
export const codeVerifier = z.string().min(43).max(128);
export const flag = z.stringbool().default(false).meta({ type: "boolean" });
export const doNotTrack = flag.describe("Sets the token's dnt claim.");

export const code = z
  .string()
  .transform((typed) => normalizeCode(typed, CODE_FLOWS["slas-verify-email"].digits))
  .pipe(z.string())
  .describe("The 8 digits. Separators are ignored.");
