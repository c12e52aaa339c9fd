import type { ReactNode } from "react";
import { formats } from "@/lib/storefront/language/formats";
import { words } from "@/lib/storefront/language/words";
import { listProducts } from "@/lib/storefront/shop/catalog";
import type { Priced } from "@/lib/storefront/shop/prices";
import { ProductImage } from "./product-image";
import { Totals } from "./totals";

/** A product that is still sold shows its name in the shopper's language, and any other as it was sold. */
export async function OrderSummary({ priced }: { priced: Priced }): Promise<ReactNode> {
  const [t, format, products] = [await words(), await formats(), await listProducts()];
  return (
    <section aria-label={t("cart.summary")} className="card grid gap-4 p-5 sm:p-6">
      <ul className="grid gap-3">
        {priced.lines.map(({ slug, name, quantity, priceCents }) => (
          <li key={slug} className="flex items-center gap-3">
            <ProductImage slug={slug} className="w-12 rounded-lg" />
            <p className="min-w-0 grow wrap-anywhere">
              <span className="block font-medium">
                {products.find((product) => product.slug === slug)?.name ?? name}
              </span>
              <span className="text-sm text-muted">{t("cart.quantity", { count: quantity })}</span>
            </p>
            <p className="whitespace-nowrap tabular-nums">{format.price(priceCents * quantity)}</p>
          </li>
        ))}
      </ul>
      <Totals priced={priced} />
    </section>
  );
}
