import { z } from "zod";
import { checkNewPassword, passwordRule } from "@/lib/identity/password-policy";
import {
  MAX_LOGIN_LENGTH,
  normalizeCode,
  normalizeEmail,
  normalizeName,
  normalizePhone,
} from "@/lib/identity/typed-input";

// The APIs check all of this again. Checking here too lets a form show every problem at once.

export async function passwordHint(): Promise<string> {
  return `Use ${await passwordRule()}.`;
}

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

export const phone = required("Enter your phone number.")
  .transform(normalizePhone)
  .pipe(z.string("Enter the number with its country code, like +1 415 555 0123."));

export const newPassword = required("Choose a password.").superRefine(async (typed, context) => {
  const checked = await checkNewPassword(typed);
  if (!checked.ok) context.addIssue(`Use ${checked.rule}.`);
});

export function code(digits: number): z.ZodType<string, string> {
  const message = `Enter all ${digits} digits of the code, and nothing else.`;
  return z
    .string(message)
    .transform((typed) => normalizeCode(typed, digits))
    .pipe(z.string(message));
}

export const currentPassword = required("Enter your password.");

/** Checked where it is used, by `returnPath`. */
export const next = z.string().optional();
