import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Listing } from "@/components/shop/listing";
import { words } from "@/lib/storefront/language/words";
import { findCategory, listProducts } from "@/lib/storefront/shop/catalog";

export async function generateMetadata({
  params,
}: PageProps<"/categories/[name]">): Promise<Metadata> {
  const category = await findCategory((await params).name);
  return { title: category?.name ?? (await words())("site.notFoundTab") };
}

export default async function CategoryPage({
  params,
}: PageProps<"/categories/[name]">): Promise<ReactNode> {
  const { id, name } = (await findCategory((await params).name)) ?? notFound();
  return <Listing title={name} products={await listProducts({ category: id })} current={id} />;
}
