import { setTimeout as sleep } from "node:timers/promises";
import { POLICY } from "./policy";

/** Start it before the work and await it after, wherever time could tell who has an account. */
export function startUniformDelay(): Promise<void> {
  return sleep(POLICY.uniformReplyMs);
}

export async function inUniformTime<T>(work: () => Promise<T>): Promise<T> {
  const [result] = await Promise.all([work(), startUniformDelay()]);
  return result;
}
