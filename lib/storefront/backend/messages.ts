import { promiseMail } from "@/lib/delivery/outbox";
import type { MailRequest } from "@/lib/delivery/render";
import { canSendTexts, smsWebhook } from "@/lib/delivery/texts";
import { POLICY } from "@/lib/identity/rules/policy";
import type { Transaction } from "@/lib/platform/postgres";
import { TENANT } from "@/lib/platform/tenant";

/** Null if there is nowhere to send one. */
export async function textsGoTo(): Promise<"phone" | "demo-inbox" | null> {
  if (await smsWebhook()) return "phone";
  return (await canSendTexts()) ? "demo-inbox" : null;
}

/** Returns what sends it, once the transaction has committed. */
export function promiseOrderMail(
  transaction: Transaction,
  request: Omit<MailRequest, "template" | "channel">,
): Promise<() => Promise<void>> {
  return promiseMail(transaction, {
    request: { ...request, template: "order-placed", channel: TENANT.defaultChannel },
    expiresAt: Date.now() + POLICY.notices.retrySeconds * 1000,
  });
}
