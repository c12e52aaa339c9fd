import { z } from "zod";
import { normalizeName } from "@/lib/identity/typed-input";

// Fields that more than one API has.

export const MAX_NAME_LENGTH = { first: 40, last: 80 };

export function line(min: number, max: number): z.ZodType<string, string> {
  return z.string().transform(normalizeName).pipe(z.string().min(min).max(max));
}

/** An empty string or null clears the field. */
export function clearableLine(max: number): z.ZodType<string | null | undefined> {
  return line(0, max)
    .transform((text) => text || null)
    .nullish();
}

/** What the sign-in gate compares to decide on a second factor. */
export const fingerprint = z.string().max(4096);
export const region = line(0, 100);
