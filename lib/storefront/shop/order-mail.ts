import { promiseMail } from "@/lib/delivery/outbox";
import { POLICY } from "@/lib/identity/rules/policy";
import type { Transaction } from "@/lib/platform/postgres";
import type { Address } from "@/lib/platform/schema";
import { TENANT } from "@/lib/platform/tenant";
import { currentLocale } from "../connection";
import { formats } from "../language/formats";
import { addressLines } from "./address";
import type { Order } from "./order-history";

/** Returns what sends it, once the transaction has committed. */
export async function promiseReceipt(
  transaction: Transaction,
  {
    number,
    shopperId,
    email,
    address,
    lines,
    deliveryCents,
    totalCents,
  }: Order & { email: string; address: Address },
  firstName: string | null = null,
): Promise<() => Promise<void>> {
  const format = await formats();
  const order = {
    number,
    lines: lines.map(({ name, quantity, priceCents }) => ({
      name,
      quantity,
      amount: format.price(priceCents * quantity),
    })),
    delivery: format.price(deliveryCents),
    total: format.price(totalCents),
    address: addressLines(address, format),
  };
  return promiseMail(transaction, {
    request: {
      template: "order-placed",
      shopperId: shopperId ?? "",
      to: email,
      channel: TENANT.defaultChannel,
      locale: await currentLocale(),
      values: { firstName, order },
    },
    expiresAt: Date.now() + POLICY.notices.retrySeconds * 1000,
  });
}
