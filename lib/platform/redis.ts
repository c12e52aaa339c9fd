import { createHash } from "node:crypto";
import { Redis, type RedisOptions } from "ioredis";
import { config } from "./config";
import { noteEffect } from "./effects";
import { log } from "./log";
import { STORE_TIMEOUT_MS } from "./outage";
import { perProcess } from "./per-process";

export function connectRedis(options: RedisOptions): Redis {
  const client = new Redis(config().REDIS_URL, { retryStrategy: () => 250, ...options });
  let reported = false;
  client.on("ready", () => (reported = false));
  client.on("error", (error) => {
    if (!reported) log().error({ error }, "Redis connection failed");
    reported = true;
  });
  return client;
}

/** The connection for requests. A command fails fast, and is never sent again after a drop. */
export const redis = perProcess("redis", () =>
  connectRedis({
    commandTimeout: STORE_TIMEOUT_MS,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
  }),
);

/** Every script can read `now`: milliseconds on Redis's clock, which all instances share. */
const PRELUDE = `
local clock = redis.call("TIME")
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
`;

export type Script<Reply> = (keys: string[], args: (string | number)[]) => Promise<Reply>;

/** One atomic step, and `what` it does. Its keys must share a `{hash tag}`, so that it also runs on Redis Cluster. */
export function script<Reply>(what: string, lua: string): Script<Reply> {
  const source = PRELUDE + lua;
  const sha = createHash("sha1").update(source).digest("hex");
  return async (keys, args) => {
    noteEffect({ on: "redis", what });
    try {
      return (await redis().evalsha(sha, keys.length, ...keys, ...args)) as Reply;
    } catch (error) {
      if (!(error instanceof Error) || !error.message.startsWith("NOSCRIPT")) throw error;
      return (await redis().eval(source, keys.length, ...keys, ...args)) as Reply;
    }
  };
}
