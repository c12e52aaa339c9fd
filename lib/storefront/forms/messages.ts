import type { ApiFailure } from "../clients/http";

export const TRY_LATER = "Something went wrong on our side. Please try again in a moment.";

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** Rounds up, so that whoever waits this long is not refused again. */
export function duration(seconds: number): string {
  if (seconds <= 90) return count(Math.ceil(seconds), "second");
  if (seconds <= 90 * 60) return count(Math.ceil(seconds / 60), "minute");
  return count(Math.ceil(seconds / 3600), "hour");
}

export function tooManyAttempts(retryAfterSeconds: number): string {
  return `Too many attempts. Please try again in ${duration(retryAfterSeconds)}.`;
}

export const WRONG_LOGIN =
  "That email and password do not match. After several wrong passwords we lock the account for a while, and email its owner.";

/** By the APIs' error codes. */
const EXPLANATIONS: Partial<Record<string, string>> = {
  invalid_client: WRONG_LOGIN,
  access_denied: "This account is disabled. Please contact us.",
  EMAIL_UNDELIVERABLE:
    "We need to email you a code, but our mail does not reach you. Please contact us.",
  TENANT_NOT_CONFIGURED: "We cannot send text messages at the moment.",
  NO_PENDING_LOGIN: "This login has timed out. Please start again.",
  OTP_LOGIN_DISABLED: "Logging in by code is turned off. Please use your password.",
  INVALID_CONFIRMATION_CODE: "This link has expired, or was already used.",
  RECENT_LOGIN_REQUIRED: "To be sure that it is you, please log out and in again first.",
};

/** For the failures that concern no single field. */
export function explain({ status, code, retryAfterSeconds }: ApiFailure): string {
  return status === 429 ? tooManyAttempts(retryAfterSeconds) : (EXPLANATIONS[code] ?? TRY_LATER);
}
