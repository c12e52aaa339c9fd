import Link from "next/link";
import type { ReactNode } from "react";
import { ProductGrid } from "@/components/shop/product-grid";
import { PRODUCTS } from "@/lib/storefront/catalog";
import { visitorIfKnown } from "@/lib/storefront/visitor";

export default async function HomePage(): Promise<ReactNode> {
  const visitor = await visitorIfKnown();
  return (
    <div className="page">
      <section className="grid items-center gap-8 py-10 md:grid-cols-2 md:gap-12 md:py-14">
        <div>
          <h1 className="text-display">Made for the everyday table</h1>
          <p className="mt-5 max-w-md text-lg text-muted">
            Stoneware, wood and linen, made in small batches to be used, washed and used again.
          </p>
          <div className="mt-8 flex flex-wrap gap-3">
            <Link href={visitor ? "/account" : "/register"} className="button">
              {visitor ? "Your account" : "Create an account"}
            </Link>
            <a href="#collection" className="button button-quiet">
              Browse
            </a>
          </div>
        </div>
        <img
          src="/products/table.svg"
          alt="A teapot, a mug and a vase on a table"
          width={720}
          height={560}
          fetchPriority="high"
          className="w-full rounded-3xl"
        />
      </section>
      <section id="collection" className="pt-4">
        <h2 className="mb-6 text-title">The collection</h2>
        <ProductGrid products={PRODUCTS} />
      </section>
    </div>
  );
}
