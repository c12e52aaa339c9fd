import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { ProductGrid } from "@/components/shop/product-grid";
import { ProductImage } from "@/components/shop/product-image";
import { linkTo } from "@/components/ui/rich-text";
import { Section } from "@/components/ui/section";
import { formats } from "@/lib/storefront/language/formats";
import { words } from "@/lib/storefront/language/words";
import { categoryNamed, findProduct, listProducts } from "@/lib/storefront/shop/catalog";
import { DELIVERY } from "@/lib/storefront/shop/prices";
import { addToCartAction } from "../../cart/actions";

export async function generateMetadata({
  params,
}: PageProps<"/products/[slug]">): Promise<Metadata> {
  const product = await findProduct((await params).slug);
  return product
    ? { title: product.name, description: product.description }
    : { title: (await words())("site.notFoundTab") };
}

export default async function ProductPage({
  params,
}: PageProps<"/products/[slug]">): Promise<ReactNode> {
  const { slug, name, material, description, category, priceCents } =
    (await findProduct((await params).slug)) ?? notFound();
  const [t, format] = [await words(), await formats()];
  const related = (await listProducts())
    .filter((other) => other.slug !== slug)
    .sort((a, b) => Number(b.category === category) - Number(a.category === category));
  const known = categoryNamed(category);
  return (
    <div className="page grid grid-cols-1 gap-14 pt-6 sm:pt-12">
      <div className="grid items-center gap-6 md:grid-cols-2 md:gap-14">
        <ProductImage
          slug={slug}
          alt={`${name}: ${material}`}
          fetchPriority="high"
          className="aspect-square w-full rounded-3xl bg-sand object-cover"
        />
        <div className="max-w-md">
          {known && (
            <p className="text-sm">
              {linkTo(`/categories/${known}`)(t(`catalog.category.${known}`))}
            </p>
          )}
          <h1 className="mt-2 text-title">{name}</h1>
          <p className="text-muted">{material}</p>
          <p className="mt-4 text-2xl tabular-nums">{format.price(priceCents)}</p>
          <p className="mt-4 mb-6">{description}</p>
          <Form action={addToCartAction} hidden={{ slug }}>
            <SubmitButton busyLabel={t("catalog.adding")}>{t("catalog.add")}</SubmitButton>
          </Form>
          <p className="mt-4 text-sm text-muted">
            {t("catalog.delivery", {
              price: format.price(DELIVERY.cents),
              from: format.price(DELIVERY.freeFromCents),
            })}{" "}
            {t("catalog.payLater")}
          </p>
        </div>
      </div>
      <Section title={t("catalog.related")}>
        <ProductGrid products={related.slice(0, 4)} />
      </Section>
    </div>
  );
}
