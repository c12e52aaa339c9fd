import type { ReactNode } from "react";
import { words } from "@/lib/storefront/language/words";
import { CATEGORIES, type Category } from "@/lib/storefront/shop/catalog";
import { Link } from "../ui/link";
import { PendingBar } from "../ui/pending-bar";

export async function CategoryLinks({
  current,
}: {
  current?: Category | "all";
}): Promise<ReactNode> {
  const t = await words();
  return (
    <nav aria-label={t("catalog.categories")} className="flex flex-wrap gap-2">
      {(["all", ...CATEGORIES] as const).map((name) => (
        <Link
          key={name}
          href={name === "all" ? "/products" : `/categories/${name}`}
          aria-current={name === current ? "page" : undefined}
          className="chip"
        >
          {t(name === "all" ? "catalog.all" : `catalog.category.${name}`)}
          <PendingBar />
        </Link>
      ))}
    </nav>
  );
}
