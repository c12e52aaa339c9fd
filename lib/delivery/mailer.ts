import { config } from "@/lib/platform/config";
import { deliveryQueue, type Sender, type Validity } from "./delivery-queue";
import { queueEmailRequested } from "./events";
import { inboxTransport } from "./inbox";
import type { Mail } from "./mail";
import { renderMail, type MailRequest } from "./render";
import { resendTransport } from "./transports/resend";
import { smtpTransport } from "./transports/smtp";

const mails = deliveryQueue<Mail>("mail");

/**
 * Resolves once the mail and its events are in their queues. The mail is rendered now, so that every
 * try is identical.
 */
export async function queueMail(request: MailRequest, validity: Validity): Promise<void> {
  const { template, to: destination } = request;
  await mails.add(await renderMail(request), { template, destination }, validity);
  await queueEmailRequested(request, validity);
}

function chooseTransport(): Sender<Mail> {
  const { RESEND_API_KEY, RESEND_BASE_URL, SMTP_URL, MAIL_FROM = "" } = config();
  if (RESEND_API_KEY) return resendTransport(RESEND_API_KEY, RESEND_BASE_URL, MAIL_FROM);
  if (SMTP_URL) return { send: smtpTransport(SMTP_URL, MAIL_FROM) };
  return { send: inboxTransport };
}

export function startMailDelivery(): void {
  mails.work(chooseTransport());
}
