import { setTimeout as sleep } from "node:timers/promises";
import { mac, seal, unseal } from "@/lib/platform/keys";
import { redis } from "@/lib/platform/redis";

const REMEMBER_MS = 10_000;
const POLL_MS = 50;
const RUNNING = "running";

/**
 * Runs once for identical calls, and gives each the same result. Without JavaScript, a double click
 * sends two requests, and the browser shows only the answer to the second.
 */
export async function once<Result>(
  identity: string[],
  run: () => Promise<Result>,
): Promise<Result> {
  const key = `storefront:submission:${mac("redis-key", ...identity)}`;
  while (!(await redis().set(key, RUNNING, "PX", REMEMBER_MS, "NX"))) {
    const stored = await redis().get(key);
    const earlier =
      stored && stored !== RUNNING && (await unseal<Result>("storefront-data", stored));
    if (earlier) return earlier;
    await sleep(POLL_MS);
  }
  const result = await run();
  await redis().set(key, await seal("storefront-data", result), "PX", REMEMBER_MS);
  return result;
}
