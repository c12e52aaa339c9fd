import { noteEffect } from "@/lib/platform/effects";
import { seal, unseal } from "@/lib/platform/keys";
import { log } from "@/lib/platform/log";
import { rootCause } from "@/lib/platform/outage";
import { jobQueue, type JobOutcome } from "@/lib/platform/queue";
import { redis } from "@/lib/platform/redis";
import { clearFailure, noteFailure, noteGivingUp } from "./failures";
import type { SendOutcome } from "./mail";

export type Validity = {
  expiresAt: number;
  /** The message is worth sending only while this Redis hash still has this `id` field. */
  record?: { key: string; id: string };
};

/** What may be said of a message in a log or the console. */
type Label = { template: string; destination: string };
type Delivery = Validity & Label & { id: string; sealed: string };
type Send<Message> = (message: Message, deliveryId: string) => Promise<SendOutcome>;

export type DeliveryQueue<Message> = {
  add: (message: Message, label: Label, validity: Validity) => Promise<void>;
  work: (send: Send<Message>) => void;
};

/** Keeps messages encrypted, and tries each until it is sent, refused for good, or out of date. */
export function deliveryQueue<Message>(name: string): DeliveryQueue<Message> {
  const queue = jobQueue<Delivery>(name);
  return {
    async add(message, label, validity) {
      const sealed = await seal("mail", message);
      const id = crypto.randomUUID();
      await queue.add({ ...validity, ...label, id, sealed });
      if (name === "mail" || name === "texts") {
        noteEffect({
          on: "mailer",
          what: label.template,
          destination: label.destination,
          deliveryId: id,
        });
      }
    },
    work: (send) => queue.work((delivery, failedTries) => attempt(delivery, failedTries, send)),
  };
}

async function attempt<Message>(
  delivery: Delivery,
  failedTries: number,
  send: Send<Message>,
): Promise<JobOutcome> {
  const { id, template, destination, expiresAt, record } = delivery;
  const about = { id, template, destination };
  async function drop(reason: string, isFailure = true): Promise<JobOutcome> {
    log().warn({ deliveryId: id, template, reason }, "Delivery dropped");
    if (isFailure) await noteGivingUp({ ...about, reason });
    return { done: true };
  }

  if (Date.now() >= expiresAt) return drop("Expired in the queue");
  if (record && (await redis().hget(record.key, "id")) !== record.id) {
    return drop("Its code is no longer pending", failedTries > 0);
  }
  const message = await unseal<Message>("mail", delivery.sealed);
  if (!message) return drop("Encrypted under another CODE_KEY");

  const outcome = await send(message, id).catch(async (error: unknown) => {
    await noteFailure({ ...about, reason: rootCause(error).message, gaveUp: false });
    throw error;
  });
  if (outcome.status === "throttled") return { done: false, pauseMs: outcome.waitMs };
  if (failedTries > 0) await clearFailure(id);
  if (outcome.status === "rejected") return drop(outcome.reason);
  log().info({ deliveryId: id, template }, "Delivered");
  return { done: true };
}
