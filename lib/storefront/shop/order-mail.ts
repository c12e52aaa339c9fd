import { queueMail } from "@/lib/delivery/mailer";
import { POLICY } from "@/lib/identity/policy";
import { TENANT } from "@/lib/platform/tenant";
import { currentLocale } from "../connection";
import { formats } from "../language/formats";
import { addressLines } from "./address";
import type { Order } from "./order-history";

export async function mailOrder(
  { number, shopperId, email, address, lines, deliveryCents, totalCents }: Order,
  firstName: string | null = null,
): Promise<void> {
  if (!email || !address) return;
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
  await queueMail(
    {
      template: "order-placed",
      shopperId: shopperId ?? "",
      to: email,
      channel: TENANT.defaultChannel,
      locale: await currentLocale(),
      values: { firstName, order },
    },
    { expiresAt: Date.now() + POLICY.notices.retrySeconds * 1000 },
  );
}
