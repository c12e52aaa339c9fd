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

/** For the failures that any call can meet. */
export function explain({ status, retryAfterSeconds }: ApiFailure): string {
  if (status !== 429) return TRY_LATER;
  return `Too many attempts. Please try again in ${duration(retryAfterSeconds)}.`;
}
