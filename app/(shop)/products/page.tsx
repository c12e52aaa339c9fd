import type { ReactNode } from "react";
import { Listing } from "@/components/shop/listing";
import { titled, words } from "@/lib/storefront/language/words";
import { listProducts } from "@/lib/storefront/shop/catalog";

export const generateMetadata = titled("home.collection");

export default async function ProductsPage(): Promise<ReactNode> {
  const t = await words();
  return <Listing title={t("home.collection")} products={await listProducts()} current="all" />;
}
