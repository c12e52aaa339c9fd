import { setTimeout as sleep } from "node:timers/promises";
import { POLICY } from "./policy";

/** For wherever time could tell who has an account. */
export async function inUniformTime<T>(work: () => Promise<T>): Promise<T> {
  const [result] = await Promise.all([work(), sleep(POLICY.uniformReplyMs)]);
  return result;
}

/** For a guess. Whoever guesses right knows that the account exists, and need not wait. */
export async function refusingInUniformTime<T extends { ok: boolean }>(
  work: () => Promise<T>,
): Promise<T> {
  const earliestRefusal = sleep(POLICY.uniformReplyMs);
  const outcome = await work();
  if (!outcome.ok) await earliestRefusal;
  return outcome;
}
