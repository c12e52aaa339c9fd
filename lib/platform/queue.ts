import { setTimeout as sleep } from "node:timers/promises";
import { isStopping, keepUntilDone } from "./lifetime";
import { log } from "./log";
import { isOutage } from "./outage";
import { perProcess } from "./per-process";
import {
  addJob,
  claimBatch,
  finishBatch,
  LEASE_MS,
  postponeBatch,
  splitBatch,
  type Batch,
} from "./queue-store";

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;
/** How soon a worker finds a retry that is due, or the jobs of an instance that has died. */
const POLL_MS = 250;

export const QUEUE_NAMES = ["mail", "events", "callbacks", "texts", "proofs"] as const;

export type QueueName = (typeof QUEUE_NAMES)[number];

export type Pace = {
  batchSize: number;
  parallelBatches: number;
  /** The least time between two batches, in which the next one fills. */
  gapMs: number;
  /** For a queue with one receiver. While that is down, jobs gather into few and full batches. */
  pauseAfterFailureMs: number;
};

const ONE_BY_ONE: Pace = { batchSize: 1, parallelBatches: 8, gapMs: 0, pauseAfterFailureMs: 0 };

export type BatchOutcome =
  | { next: "finish" }
  /** The receiver took nothing, and asks for a pause. */
  | { next: "pause"; pauseMs: number }
  /** The receiver took nothing, but may take the jobs one by one. */
  | { next: "split" };

/** If it throws, the batch is tried again with back-off. It decides when a job is no longer worth a try. */
type Handler<Job> = (batch: Batch<Job>) => Promise<BatchOutcome>;

type JobQueue<Job> = {
  add: (job: Job, once?: string) => Promise<void>;
  /** Starts this process's worker. */
  work: (handle: Handler<Job>, pace?: Pace) => void;
};

export function jobQueue<Job>(name: QueueName): JobQueue<Job> {
  /** Wakes this process's worker, so that a job need not wait for its next poll. */
  const bell = perProcess(`queue.${name}`, () => ({ ring: (): void => {} }));

  /** A batch stays here while Redis is out of reach, or it would come due and be sent again. */
  const finished = new Set<Batch<Job>>();

  async function removeFinished(): Promise<void> {
    await Promise.all(
      [...finished].map((batch) => finishBatch(name, batch).then(() => finished.delete(batch))),
    );
  }

  async function run(batch: Batch<Job>, handle: Handler<Job>, pace: Pace): Promise<void> {
    const renewal = setInterval(
      () => void postponeBatch(name, batch, { waitMs: LEASE_MS }).catch(report),
      LEASE_MS / 3,
    );
    const outcome = await handle(batch).catch((error: unknown) => {
      log().warn({ error, queue: name }, "Job failed, and will be tried again");
      return undefined;
    });
    clearInterval(renewal);
    switch (outcome?.next) {
      case "finish":
        finished.add(batch);
        return removeFinished();
      case "pause":
        return postponeBatch(name, batch, { pauseMs: outcome.pauseMs, wasUntouched: true });
      case "split":
        return splitBatch(name, batch);
      default: {
        const waitMs = Math.min(FIRST_RETRY_MS * 2 ** batch.earlierTries, LONGEST_RETRY_MS);
        return postponeBatch(name, batch, { waitMs, pauseMs: pace.pauseAfterFailureMs });
      }
    }
  }

  async function claim({ batchSize }: Pace): Promise<Batch<Job> | null> {
    await removeFinished();
    return claimBatch<Job>(name, batchSize);
  }

  async function work(handle: Handler<Job>, pace: Pace): Promise<void> {
    const running = new Set<Promise<unknown>>();
    while (!isStopping()) {
      // Set before the claim, so that a job which is added during it is not missed.
      const rung = new Promise<void>((resolve) => (bell().ring = resolve));
      const batch = await claim(pace).catch(report);
      if (!batch) {
        const poll = setTimeout(bell().ring, POLL_MS);
        await rung.finally(() => clearTimeout(poll));
        continue;
      }
      const lane = run(batch, handle, pace)
        .catch(report)
        .finally(() => running.delete(lane));
      running.add(lane);
      if (pace.gapMs > 0 && batch.jobs.length < pace.batchSize) await sleep(pace.gapMs);
      if (running.size >= pace.parallelBatches) await Promise.race(running);
    }
    await Promise.all(running);
  }

  return {
    async add(job, once) {
      await addJob(name, job, once);
      bell().ring();
    },
    work: (handle, pace = ONE_BY_ONE) => keepUntilDone(work(handle, pace)),
  };
}

/** The connection has reported an outage already. A batch that is left behind comes due again. */
function report(error: unknown): undefined {
  log()[isOutage(error) ? "debug" : "error"]({ error }, "Queue out of reach");
}
