import type { ReactNode } from "react";
import { formatPrice, type Product } from "@/lib/storefront/catalog";

export function ProductGrid({ products }: { products: Product[] }): ReactNode {
  return (
    <ul className="grid grid-cols-2 gap-x-4 gap-y-8 sm:gap-x-6 md:grid-cols-4">
      {products.map(({ slug, name, material, priceCents }) => (
        <li key={slug}>
          <img
            src={`/products/${slug}.svg`}
            alt=""
            width={400}
            height={480}
            className="w-full rounded-2xl"
          />
          <div className="mt-3 flex items-baseline justify-between gap-2">
            <h3 className="font-medium">{name}</h3>
            <p className="text-sm tabular-nums">{formatPrice(priceCents)}</p>
          </div>
          <p className="text-sm text-muted">{material}</p>
        </li>
      ))}
    </ul>
  );
}
