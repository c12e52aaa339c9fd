import type { ReactNode } from "react";
import { words } from "@/lib/storefront/language/words";
import type { Product } from "@/lib/storefront/shop/catalog";
import { CategoryLinks } from "./category-links";
import { ProductGrid } from "./product-grid";

type Props = {
  title: ReactNode;
  products: Product[];
  /** A category's id, or "all". */
  current?: string;
  children?: ReactNode;
};

/** A page of products: all of them, a category's, or those that a search found. */
export async function Listing({ title, products, current, children }: Props): Promise<ReactNode> {
  const t = await words();
  return (
    <div className="page grid grid-cols-1 gap-6 pt-8 sm:pt-12">
      <div className="flex flex-wrap items-baseline justify-between gap-x-6">
        <h1 className="text-title wrap-anywhere">{title}</h1>
        <p role="status" className="text-sm text-muted">
          {t("catalog.count", { count: products.length })}
        </p>
      </div>
      {children}
      <CategoryLinks current={current} />
      {products.length > 0 ? (
        <ProductGrid products={products} eager={4} />
      ) : (
        <p className="card px-6 py-16 text-center text-muted">{t("catalog.nothing")}</p>
      )}
    </div>
  );
}
