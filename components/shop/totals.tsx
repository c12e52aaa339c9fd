import type { ReactNode } from "react";
import { formats } from "@/lib/storefront/language/formats";
import { words } from "@/lib/storefront/language/words";
import type { Priced } from "@/lib/storefront/shop/prices";

export async function Totals({
  priced: { deliveryCents, totalCents },
}: {
  priced: Priced;
}): Promise<ReactNode> {
  const [t, format] = [await words(), await formats()];
  const rows = [
    [t("cart.subtotal"), format.price(totalCents - deliveryCents)],
    [t("cart.delivery"), deliveryCents === 0 ? t("cart.free") : format.price(deliveryCents)],
    [t("cart.total"), format.price(totalCents)],
  ];
  return (
    <dl className="grid gap-2">
      {rows.map(([term, amount]) => (
        <div
          key={term}
          className="flex justify-between gap-4 last:border-t last:border-line last:pt-3 last:text-lg last:font-semibold"
        >
          <dt>{term}</dt>
          <dd className="tabular-nums">{amount}</dd>
        </div>
      ))}
    </dl>
  );
}
