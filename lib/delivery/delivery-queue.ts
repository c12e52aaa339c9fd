import { noteEffect } from "@/lib/platform/effects";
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

type DeliveryQueue<Message> = {
  add: (message: Message, label: Label, validity: Validity) => Promise<void>;
  work: (sender: Sender<Message>) => void;
};

/** The queues that the live sequence shows. */
const TO_SHOPPERS: QueueName[] = ["mail", "texts"];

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
    if (!live[0]) return { next: "finish" };

    // By the size of the whole batch, so that a retry has the same id though some have dropped out.
    const isSingle = batch.jobs.length === 1;
    const messages = live.map(({ message }) => message);
    const sending = isSingle
      ? send(live[0].message, live[0].id)
      : batches?.send(messages, batch.id);
    // The batch was made for a provider that the shop has since left.
    if (!sending) return { next: "split" };
    const outcome = await sending.catch(async (error: unknown) => {
      count("failed", live.length);
      await noteFailures(live, rootCause(error).message);
      throw error;
    });
    if (outcome.status === "throttled") {
      count("throttled", live.length);
      return { next: "pause", pauseMs: outcome.waitMs };
    }

    if (outcome.status === "rejected" && !outcome.only && !isSingle) return { next: "split" };

    if (isRetry) await clearFailures("earlier" in outcome ? batch.jobs : live);
    const rejected =
      outcome.status === "rejected"
        ? live.filter((_, index) => outcome.only?.includes(index) ?? true)
        : [];
    if ("reason" in outcome) await Promise.all(rejected.map((one) => drop(one, outcome.reason)));
    const deliveryIds = live.filter((one) => !rejected.includes(one)).map(({ id }) => id);
    count("sent", deliveryIds.length);
    if (deliveryIds.length > 0) log().info({ queue: name, deliveryIds }, "Delivered");
    return { next: "finish" };
  }

  return {
    async add(message, label, { once, ...validity }) {
      const id = crypto.randomUUID();
      await queue.add({ ...validity, ...label, id, sealed: seal("mail", message) }, once);
      const { template: what, destination } = label;
      if (TO_SHOPPERS.includes(name))
        noteEffect({ on: "mailer", what, destination, deliveryId: id });
    },
    work: (sender) => queue.work((batch) => attempt(batch, sender), sender.batches),
  };
}
