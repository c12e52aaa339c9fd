import { z } from "zod";
import { isAcceptablePassword } from "@/lib/identity/passwords";
import { POLICY } from "@/lib/identity/policy";
import { MAX_LOGIN_LENGTH, normalizeEmail, normalizeName } from "@/lib/identity/typed-input";

// The APIs check all of this again. Checking here too lets a form show every problem at once.

const { minLength, maxLength } = POLICY.password;

export const PASSWORD_HINT = `At least ${minLength} characters, with a letter and a digit.`;

export function required(message: string): z.ZodString {
  return z.string(message).min(1, message);
}

export function name(label: string, max: number): z.ZodType<string, string> {
  const missing = `Enter your ${label}.`;
  return required(missing)
    .transform(normalizeName)
    .pipe(required(missing).max(max, `Use at most ${max} characters.`));
}

export const email = required("Enter your email address.")
  .transform(normalizeEmail)
  .pipe(
    z
      .string("Enter an email address like name@example.com.")
      .max(MAX_LOGIN_LENGTH, `Use an address of at most ${MAX_LOGIN_LENGTH} characters.`),
  );

export const newPassword = required("Choose a password.")
  .refine((typed) => [...typed].length <= maxLength, `Use at most ${maxLength} characters.`)
  .refine(isAcceptablePassword, `Use at least ${minLength} characters, with a letter and a digit.`);

export const currentPassword = required("Enter your password.");

/** Checked where it is used, by `returnPath`. */
export const next = z.string().optional();
