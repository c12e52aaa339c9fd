import { seal, unseal } from "@/lib/platform/keys";
import { log } from "@/lib/platform/log";
import { metrics } from "@/lib/platform/metrics";
import { rootCause } from "@/lib/platform/outage";
import { jobQueue, type BatchOutcome, type Pace, type QueueName } from "@/lib/platform/queue";
import type { Batch } from "@/lib/platform/queue-store";
import { redis } from "@/lib/platform/redis";
import { clearFailures, noteFailures, noteGivingUp } from "./failures";
import type { Send, SendOutcome } from "./mail";

export type Validity = {
  expiresAt: number;
  /** The message is worth sending only while this Redis hash still has this `id` field. */
  record?: { key: string; id: string };
  /** For a message that may be handed over again after a crash. The queue takes it only once. */
  once?: string;
};

/** What may be said of a message in a log or the console. */
type Label = { template: string; destination: string };
type Delivery = Validity & Label & { id: string; sealed: string };

export type Sender<Message> = {
  send: Send<Message>;
  /** For a receiver that takes many messages in one call. */
  batches?: Pace & { send: Send<Message[]> };
};

export type DeliveryQueue<Message> = {
  /** Resolves with the delivery's id. */
  add: (message: Message, label: Label, validity: Validity) => Promise<string>;
  work: (sender: Sender<Message>) => void;
};

/** Keeps messages encrypted, and tries each until it is sent, refused for good, or out of date. */
export function deliveryQueue<Message>(name: QueueName): DeliveryQueue<Message> {
  const queue = jobQueue<Delivery>(name);
  const count = (outcome: SendOutcome["status"] | "failed" | "dropped", messages = 1): void =>
    metrics().deliveries.inc({ queue: name, outcome }, messages);

  async function drop(delivery: Delivery, reason: string, isFailure = true): Promise<[]> {
    const { id, template, destination } = delivery;
    log().warn({ deliveryId: id, template, reason }, "Delivery dropped");
    count("dropped");
    if (isFailure) await noteGivingUp({ id, template, destination, reason });
    return [];
  }

  /** The delivery with its message, or nothing if that is no longer worth sending. */
  async function open(
    delivery: Delivery,
    isRetry: boolean,
  ): Promise<(Delivery & { message: Message })[]> {
    const { expiresAt, record, sealed } = delivery;
    if (Date.now() >= expiresAt) return drop(delivery, "Expired in the queue");
    if (record && (await redis().hget(record.key, "id")) !== record.id) {
      return drop(delivery, "Its code is no longer pending", isRetry);
    }
    const message = unseal<Message>("mail", sealed);
    return message
      ? [{ ...delivery, message }]
      : drop(delivery, "Encrypted under another CODE_KEY");
  }

  async function attempt(
    batch: Batch<Delivery>,
    { send, batches }: Sender<Message>,
  ): Promise<BatchOutcome> {
    const isRetry = batch.earlierTries > 0;
    const live = (await Promise.all(batch.jobs.map((job) => open(job, isRetry)))).flat();
    if (!live[0]) return { done: true };

    // By the size of the whole batch, so that a retry has the same id though some have dropped out.
    const sending =
      batch.jobs.length === 1
        ? send(live[0].message, live[0].id)
        : (batches?.send ?? oneByOne(send, live))(
            live.map(({ message }) => message),
            batch.id,
          );
    const outcome = await sending.catch(async (error: unknown) => {
      count("failed", live.length);
      await noteFailures(live, rootCause(error).message);
      throw error;
    });
    if (outcome.status === "throttled") {
      count("throttled", live.length);
      return { done: false, pauseMs: outcome.waitMs };
    }

    if (isRetry) await clearFailures("earlier" in outcome ? batch.jobs : live);
    const isRejected = (_: unknown, index: number): boolean =>
      outcome.status === "rejected" && (outcome.only?.includes(index) ?? true);
    if (outcome.status === "rejected") {
      await Promise.all(live.filter(isRejected).map((delivery) => drop(delivery, outcome.reason)));
    }
    const deliveryIds = live.filter((_, index) => !isRejected(_, index)).map(({ id }) => id);
    count("sent", deliveryIds.length);
    if (deliveryIds.length > 0) log().info({ queue: name, deliveryIds }, "Delivered");
    return { done: true };
  }

  return {
    async add(message, label, { once, ...validity }) {
      const id = crypto.randomUUID();
      await queue.add({ ...validity, ...label, id, sealed: seal("mail", message) }, once);
      return id;
    },
    work: (sender) => queue.work((batch) => attempt(batch, sender), sender.batches),
  };
}

/** For a batch that was left in the queue when the shop changed to a provider that takes none. */
function oneByOne<Message>(
  send: Send<Message>,
  live: { id: string; message: Message }[],
): Send<unknown> {
  return async () => {
    const only: number[] = [];
    for (const [index, { id, message }] of live.entries()) {
      const { status } = await send(message, id);
      if (status === "throttled") throw new Error("Throttled in the middle of a batch");
      if (status === "rejected") only.push(index);
    }
    return { status: "rejected", reason: "The provider refused it", only };
  };
}
