import { z } from "zod";
import {
  MAX_LOGIN_LENGTH,
  MAX_NAME_LENGTH,
  normalizeCode,
  normalizeEmail,
  normalizeName,
  normalizePhone,
} from "@/lib/platform/typed-input";
import { faultOfPassword, passwordRules } from "../backend/rules";
import { say, words, type MessageKey } from "../language/words";

// The APIs check all of this again. Checking here too lets a form show every problem at once.

/** Put into words when it happens, in that form's language. */
export function problem(key: MessageKey, values?: Record<string, number>): { error: () => string } {
  return { error: () => say(key, values) };
}

export async function passwordHint(): Promise<string> {
  const t = await words();
  const { isStrict, min } = await passwordRules();
  return t(isStrict ? "problem.strictPasswordRule" : "problem.passwordRule", { min });
}

export function required(missing: MessageKey): z.ZodString {
  return z.string(problem(missing)).min(1, problem(missing));
}

/** One line of text. Without a `missing` message, it may be empty. */
export function line(max: number, missing?: MessageKey): z.ZodType<string, string> {
  const text = missing ? required(missing) : z.string();
  return text.transform(normalizeName).pipe(text.max(max, problem("problem.tooLong", { max })));
}

export const firstName = line(MAX_NAME_LENGTH.first, "missing.firstName");
export const lastName = line(MAX_NAME_LENGTH.last, "missing.lastName");

export const email = required("missing.email")
  .transform(normalizeEmail)
  .pipe(
    z
      .string(problem("problem.badEmail"))
      .max(MAX_LOGIN_LENGTH, problem("problem.emailTooLong", { max: MAX_LOGIN_LENGTH })),
  );

export const phone = required("missing.phone")
  .transform(normalizePhone)
  .pipe(z.string(problem("problem.badPhone")));

export const newPassword = required("missing.newPassword").superRefine(async (typed, context) => {
  const fault = await faultOfPassword(typed);
  if (!fault) return;
  const { max } = await passwordRules();
  context.addIssue(fault === "too-long" ? say("problem.tooLong", { max }) : await passwordHint());
});

export function code(digits: number): z.ZodType<string, string> {
  const message = problem("problem.badCode", { digits });
  return z
    .string(message)
    .transform((typed) => normalizeCode(typed, digits))
    .pipe(z.string(message));
}

export const currentPassword = required("missing.password");

/** Checked where it is used, by `returnPath`. */
export const next = z.string().optional();
