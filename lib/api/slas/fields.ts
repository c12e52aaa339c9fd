import { z } from "zod";
import { MAX_LOGIN_LENGTH } from "@/lib/identity/typed-input";

// The fields that several SLAS routes share.

export const clientId = z.string().regex(/^[\w-]{36}$/);
export const channelId = z.string().regex(/^[\w-]{1,100}$/);
export const userId = z.string().max(MAX_LOGIN_LENGTH);
export const redirectUri = z.string().max(2048);
export const codeChallenge = z.string().regex(/^[\w-]{43,128}$/);
/** It becomes part of the token's `sub`, so it must not be able to add a field there. */
export const usid = z.string().regex(/^[\w-]{1,256}$/);
