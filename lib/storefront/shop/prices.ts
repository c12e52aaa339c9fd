import type { OrderLine } from "@/lib/platform/schema";

export const DELIVERY = { cents: 600, freeFromCents: 7500 };

export type Priced = { lines: OrderLine[]; deliveryCents: number; totalCents: number };

/** In whole cents, from the catalog's prices. Nothing that a browser sends is an amount. */
export function priced(lines: OrderLine[]): Priced {
  const goodsCents = lines.reduce(
    (sum, { priceCents, quantity }) => sum + priceCents * quantity,
    0,
  );
  const deliveryCents =
    lines.length === 0 || goodsCents >= DELIVERY.freeFromCents ? 0 : DELIVERY.cents;
  return { lines, deliveryCents, totalCents: goodsCents + deliveryCents };
}
