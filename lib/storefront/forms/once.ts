import { setTimeout as sleep } from "node:timers/promises";
import { mac, seal, unseal } from "@/lib/platform/keys";
import { redis } from "@/lib/platform/redis";

const LONGEST_TURN_MS = 10_000;
const REMEMBER_MS = 10_000;
const POLL_MS = 25;

/** One browser's posts take turns, so that the second of two tabs sees what the first has done. */
async function inTurn<Result>(browser: string, run: () => Promise<Result>): Promise<Result> {
  const key = `storefront:turn:${mac("redis-key", browser)}`;
  while (!(await redis().set(key, 1, "PX", LONGEST_TURN_MS, "NX"))) await sleep(POLL_MS);
  try {
    return await run();
  } finally {
    await redis().del(key);
  }
}

/**
 * Runs once for identical posts, and gives each the same result. Without JavaScript, a double click
 * sends two requests, and the browser shows only the answer to the second.
 */
export function once<Result>(
  browser: string,
  post: string,
  run: () => Promise<Result>,
): Promise<Result> {
  const key = `storefront:result:${mac("redis-key", browser, post)}`;
  return inTurn(browser, async () => {
    const stored = await redis().get(key);
    const earlier = stored && unseal<Result>("storefront-data", stored);
    if (earlier) return earlier;
    const result = await run();
    await redis().set(key, seal("storefront-data", result), "PX", REMEMBER_MS);
    return result;
  });
}
