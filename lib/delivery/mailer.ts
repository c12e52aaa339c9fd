import { config } from "@/lib/platform/config";
import type { Sender, Validity } from "./attempt";
import { deliveryQueue } from "./delivery-queue";
import { queueEmailRequested } from "./events";
import { inboxTransport } from "./inbox";
import type { Mail } from "./mail";
import { notingFaults } from "./mail-status";
import { contentsOf, renderMail, type MailRequest } from "./render";
import { providerOf } from "./transports/provider";

const mails = deliveryQueue<Mail>("mail");

/**
 * Resolves once the mail and its events are in their queues. The mail is rendered now, so that every
 * try is identical.
 */
export async function queueMail(request: MailRequest, validity: Validity): Promise<void> {
  const { template, to: destination, shopperId } = request;
  await mails.add(
    await renderMail(request),
    { template, destination, shopperId },
    validity,
    contentsOf(request),
  );
  await queueEmailRequested(request, validity);
}

export async function startMailDelivery(): Promise<void> {
  const { send, batches }: Sender<Mail> = (await providerOf(config())) ?? { send: inboxTransport };
  mails.work({
    send: notingFaults(send),
    batches: batches && { ...batches, send: notingFaults(batches.send) },
  });
}
