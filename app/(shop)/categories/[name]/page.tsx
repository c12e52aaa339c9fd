import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Listing } from "@/components/shop/listing";
import { words } from "@/lib/storefront/language/words";
import { categoryNamed, listProducts } from "@/lib/storefront/shop/catalog";

export async function generateMetadata({
  params,
}: PageProps<"/categories/[name]">): Promise<Metadata> {
  const category = categoryNamed((await params).name);
  return { title: (await words())(category ? `catalog.category.${category}` : "site.notFoundTab") };
}

export default async function CategoryPage({
  params,
}: PageProps<"/categories/[name]">): Promise<ReactNode> {
  const category = categoryNamed((await params).name) ?? notFound();
  const t = await words();
  return (
    <Listing
      title={t(`catalog.category.${category}`)}
      products={await listProducts(category)}
      current={category}
    />
  );
}
