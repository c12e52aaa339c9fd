import { queueMail } from "@/lib/delivery/mailer";
import type { MailRequest } from "@/lib/delivery/render";
import { admitSend } from "./limits";
import type { Caller } from "./outcome";
import { POLICY } from "./policy";
import type { Shopper } from "./shoppers";

type Notice = "account-locked" | "password-changed" | "email-changed";

/** Tells the owner what happened to their account. Limited, or it would be a way to flood a mailbox. */
export async function notify(
  shopper: Shopper,
  template: Notice,
  { channel }: Caller,
  values: MailRequest["values"] = {},
): Promise<void> {
  const { perRecipient, retrySeconds } = POLICY.notices;
  if (shopper.emailVerified === false) return;
  if (!(await admitSend(shopper.email, template, perRecipient)).ok) return;
  await queueMail(
    { template, to: shopper.email, channel, values: { firstName: shopper.firstName, ...values } },
    { expiresAt: Date.now() + retrySeconds * 1000 },
  );
}
