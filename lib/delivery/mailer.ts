import { config } from "@/lib/platform/config";
import { seal, unseal } from "@/lib/platform/keys";
import { log } from "@/lib/platform/log";
import { jobQueue, type JobOutcome } from "@/lib/platform/queue";
import { redis } from "@/lib/platform/redis";
import { inboxTransport } from "./inbox";
import type { Mail, Transport } from "./mail";
import { renderMail, type MailRequest } from "./render";
import { resendTransport } from "./transports/resend";
import { smtpTransport } from "./transports/smtp";

export type Validity = {
  expiresAt: number;
  /** The mail is worth sending only while this Redis hash still has this `id` field. */
  record?: { key: string; id: string };
};

type Delivery = Validity & { id: string; sealedMail: string };

const deliveries = jobQueue<Delivery>("mail");

/** Resolves once the mail is in the queue. It is rendered now, so that every try is identical. */
export async function queueMail(request: MailRequest, validity: Validity): Promise<void> {
  const sealedMail = await seal("mail", await renderMail(request));
  await deliveries.add({ ...validity, id: crypto.randomUUID(), sealedMail });
}

export function startMailer(): void {
  const transport = chooseTransport();
  deliveries.work((delivery) => deliver(delivery, transport));
}

function chooseTransport(): Transport {
  const { RESEND_API_KEY, RESEND_BASE_URL, SMTP_URL, MAIL_FROM = "" } = config();
  if (RESEND_API_KEY) return resendTransport(RESEND_API_KEY, RESEND_BASE_URL, MAIL_FROM);
  if (SMTP_URL) return smtpTransport(SMTP_URL, MAIL_FROM);
  return inboxTransport;
}

async function deliver(delivery: Delivery, transport: Transport): Promise<JobOutcome> {
  const { id, expiresAt, record } = delivery;
  if (Date.now() >= expiresAt) return drop(id, "expired");
  if (record && (await redis().hget(record.key, "id")) !== record.id) {
    return drop(id, "its code is no longer pending");
  }
  const mail = await unseal<Mail>("mail", delivery.sealedMail);
  if (!mail) return drop(id, "sealed under another CODE_KEY");

  const outcome = await transport(mail, id);
  if (outcome.status === "throttled") return { done: false, pauseMs: outcome.waitMs };
  if (outcome.status === "rejected") return drop(id, outcome.reason);
  log().info({ deliveryId: id }, "Mail sent");
  return { done: true };
}

function drop(deliveryId: string, reason: string): JobOutcome {
  log().warn({ deliveryId, reason }, "Mail dropped");
  return { done: true };
}
