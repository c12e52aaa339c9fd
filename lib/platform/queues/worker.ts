import { setTimeout as sleep } from "node:timers/promises";
import { RateLimitError, Worker, type Job } from "bullmq";
import { LRUCache } from "lru-cache";
import { config } from "../config";
import { onStop, repeat } from "../lifetime";
import { log } from "../log";
import { isOutage, STORE_TIMEOUT_MS } from "../outage";
import { perProcess } from "../per-process";
import { redis } from "../redis";
import { connectRedis } from "../redis-client";
import { ENDLESS, QUEUE_PREFIX, queueNamed, type QueueName } from "./queue";

/** The job of a worker that has died is taken over after this long, and one more check. */
export const LEASE_MS = 5000;
const CHECK_MS = 2000;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;

/** If it throws, the job is tried again with back-off. */
export type Handler<Data> = (job: Job<Data>) => Promise<void>;

/** While any of `keys` exists, `check` runs every CHECK_MS. */
type Watched = { keys: string[]; check: () => Promise<unknown> };

const watched = perProcess("watched-queues", (): Watched[] => {
  const all: Watched[] = [];
  // BullMQ's own timers would cost an idle Redis several commands a second, and hosts charge for each.
  async function checkAll(): Promise<void> {
    if (all.length > 0 && (await redis().exists(all.flatMap(({ keys }) => keys))))
      await Promise.all(all.map(({ check }) => check()));
  }
  repeat("queues", CHECK_MS, () => checkAll().catch(report));
  return all;
});

export function watch(what: Watched): void {
  watched().push(what);
}

const connection = perProcess("queue-connection", () =>
  connectRedis(config().REDIS_URL, "patient").on("error", () => {}),
);

/** The app's own connection reports an outage. */
export function report(error: unknown): void {
  log()[isOutage(error) ? "debug" : "error"]({ error }, "Queue out of reach");
}

/** A job comes back if Redis was out of reach when it ended. Its message must not go out again. */
function onceHere<Data>(
  name: QueueName,
  handle: Handler<Data>,
): { handle: Handler<Data>; settled: () => Promise<unknown> } {
  const runs = new LRUCache<string, Promise<void>>({ max: 1000 });
  async function run(job: Job<Data>, id: string): Promise<void> {
    try {
      await handle(job);
    } catch (error) {
      runs.delete(id);
      if (!(error instanceof RateLimitError))
        log().warn({ error, queue: name }, "Job failed, and will be tried again");
      throw error;
    }
  }
  return {
    handle(job) {
      const id = job.id ?? "";
      const running = runs.get(id) ?? run(job, id);
      runs.set(id, running);
      return running;
    },
    settled: () => Promise.allSettled([...runs.values()]),
  };
}

/** Starts this process's worker. */
export function work<Data>(name: QueueName, handler: Handler<Data>, concurrency = 8): void {
  const { handle, settled } = onceHere(name, handler);
  const worker = new Worker<Data>(name, handle, {
    connection: connection(),
    prefix: QUEUE_PREFIX,
    concurrency,
    lockDuration: LEASE_MS,
    lockRenewTime: 1000,
    maxStalledCount: ENDLESS,
    skipStalledCheck: true,
    stalledInterval: CHECK_MS / 2,
    drainDelay: 300,
    runRetryDelay: FIRST_RETRY_MS,
    // Never reached. Without a limiter, BullMQ ignores a pause.
    limiter: { max: ENDLESS, duration: 1000 },
    maximumRateLimitDelay: CHECK_MS,
    settings: {
      backoffStrategy: (failures) =>
        Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LONGEST_RETRY_MS),
    },
  }).on("error", report);

  const { wait = "", active = "", delayed = "", marker = "" } = worker.keys;
  watch({
    keys: [wait, active, delayed],
    // The marker wakes a worker. One that has died may have taken the last.
    check: () =>
      Promise.all([worker.getBackend().moveStalledJobsToWait(), redis().zadd(marker, 0, "0")]),
  });
  // Closing waits for Redis too, which may be down.
  onStop(() => Promise.race([worker.close(), settled().then(() => sleep(STORE_TIMEOUT_MS))]));
}

/** Holds back the whole queue, on every instance. It never shortens a pause. */
export async function pauseQueue(name: QueueName, ms: number): Promise<void> {
  const queue = queueNamed(name);
  if ((await queue.getRateLimitTtl(ENDLESS)) < ms) await queue.rateLimit(ms);
}

/** For a handler whose receiver took nothing, and asks for a pause. Its job is the first after that. */
export async function tryAgainAfter(name: QueueName, ms: number): Promise<never> {
  await pauseQueue(name, ms);
  throw new RateLimitError();
}
