import { config } from "@/lib/platform/config";
import { deliveryQueue, type Validity } from "./delivery-queue";
import { queueEmailRequested } from "./events";
import { inboxTransport } from "./inbox";
import type { Mail, Transport } from "./mail";
import { renderMail, type MailRequest } from "./render";
import { resendTransport } from "./transports/resend";
import { smtpTransport } from "./transports/smtp";

const mails = deliveryQueue<Mail>("mail");

/**
 * Resolves once the mail and its events are in their queues. The mail is rendered now, so that every
 * try is identical.
 */
export async function queueMail(request: MailRequest, validity: Validity): Promise<void> {
  const label = { template: request.template, destination: request.to };
  await mails.add(await renderMail(request), label, validity);
  await queueEmailRequested(request, validity);
}

function chooseTransport(): Transport {
  const { RESEND_API_KEY, RESEND_BASE_URL, SMTP_URL, MAIL_FROM = "" } = config();
  if (RESEND_API_KEY) return resendTransport(RESEND_API_KEY, RESEND_BASE_URL, MAIL_FROM);
  if (SMTP_URL) return smtpTransport(SMTP_URL, MAIL_FROM);
  return inboxTransport;
}

export function startMailDelivery(): void {
  mails.work(chooseTransport());
}
