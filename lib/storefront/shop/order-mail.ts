import { config } from "@/lib/platform/config";
import { namesOf, type Names } from "@/lib/platform/names";
import type { Transaction } from "@/lib/platform/postgres";
import type { Address } from "@/lib/platform/schema";
import { addressLines } from "../addresses/lines";
import { promiseOrderMail } from "../backend/messages";
import { currentLocale } from "../language/current-language";
import { formats } from "../language/formats";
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
  names: Names = {},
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
  return promiseOrderMail(transaction, {
    shopperId: shopperId ?? "",
    to: email,
    locale: await currentLocale(),
    values: { ...namesOf(names), order, link: `${config().APP_URL}/orders/${number}` },
  });
}
