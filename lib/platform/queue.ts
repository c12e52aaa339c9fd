import { Queue, Worker } from "bullmq";
import { log } from "./log";
import { perProcess } from "./per-process";
import { connectRedis, redis } from "./redis";

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;
const CONCURRENT_JOBS = 8;

/** A job that throws is tried again, with back-off. `pauseMs` also holds back the whole queue. */
export type JobOutcome = { done: true } | { done: false; pauseMs: number };

type JobHandler<Data> = (data: Data, failedTries: number) => Promise<JobOutcome>;

export type JobQueue<Data> = {
  add: (data: Data) => Promise<void>;
  /** Starts this process's worker. Its handler decides when a job is no longer worth a try. */
  work: (handle: JobHandler<Data>) => void;
};

export function jobQueue<Data>(name: string): JobQueue<Data> {
  const prefix = `{${name}}`;
  const queue = perProcess(`queue.${name}`, () =>
    new Queue(name, {
      prefix,
      // Without the two skips, `add` would wait out an outage and not fail.
      connection: redis(),
      skipWaitingForReady: true,
      skipVersionCheck: true,
      defaultJobOptions: {
        attempts: Number.MAX_SAFE_INTEGER,
        backoff: { type: "custom" },
        removeOnComplete: true,
        removeOnFail: true,
        stackTraceLimit: 0,
      },
    }).on("error", ignoreConnectionError),
  );

  async function add(data: Data): Promise<void> {
    await queue().add(name, data);
  }

  function work(handle: JobHandler<Data>): void {
    async function run(job: { data: Data; attemptsMade: number }): Promise<void> {
      const outcome = await handle(job.data, job.attemptsMade).catch((error: unknown) => {
        log().warn({ error, queue: name }, "Job failed, and will be tried again");
        // BullMQ stores the message in Redis, and the original may quote the job's data.
        throw new Error("Job failed");
      });
      if (outcome.done) return;
      await queue().rateLimit(outcome.pauseMs);
      throw Worker.RateLimitError();
    }

    new Worker<Data>(name, run, {
      prefix,
      connection: connectRedis({ maxRetriesPerRequest: null }),
      concurrency: CONCURRENT_JOBS,
      // BullMQ honours `rateLimit` only on a worker that has a limiter.
      limiter: { max: 1_000_000, duration: 1000 },
      // A job whose process died is picked up again after about 20 s, however often that happens.
      lockDuration: 15_000,
      stalledInterval: 5000,
      maxStalledCount: 1000,
      settings: {
        backoffStrategy: (tries) => Math.min(FIRST_RETRY_MS * 2 ** (tries - 1), LONGEST_RETRY_MS),
      },
    }).on("error", ignoreConnectionError);
  }

  return { add, work };
}

/** `connectRedis` reports an outage once. BullMQ would repeat it at every reconnect. */
function ignoreConnectionError(error: Error): void {
  log().debug({ error }, "Queue error");
}
