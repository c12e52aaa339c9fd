import { cachedBriefly } from "@/lib/platform/cache";
import { db } from "@/lib/platform/postgres";
import { products, type ProductText } from "@/lib/platform/schema";
import { currentLanguage } from "../language/current-language";
import { search } from "./search";

export const CATEGORIES = ["table", "coffee-and-tea", "kitchen", "home"] as const;

export type Category = (typeof CATEGORIES)[number];

type Row = typeof products.$inferSelect;

/** In the shopper's language. Its picture is public/images/{slug}.svg. */
export type Product = Pick<Row, "slug" | "category" | "priceCents"> & ProductText;

const allRows = cachedBriefly("products", async () =>
  db().select().from(products).orderBy(products.position),
);

export async function translated(rows: Row[]): Promise<Product[]> {
  const language = await currentLanguage();
  return rows.map(({ slug, category, priceCents, texts }) => ({
    slug,
    category,
    priceCents,
    ...(texts[language] ?? texts.en),
  }));
}

export function categoryNamed(name: string): Category | undefined {
  return CATEGORIES.find((category) => category === name);
}

export async function listProducts(category?: string): Promise<Product[]> {
  return translated((await allRows()).filter((row) => !category || row.category === category));
}

export async function findProduct(slug: unknown): Promise<Product | undefined> {
  return (await listProducts()).find((product) => product.slug === slug);
}

/** Best first. With nothing typed, all of them. */
export async function searchProducts(query: string): Promise<Product[]> {
  const rows = await allRows();
  return translated(query.trim() ? search(rows, query, await currentLanguage()) : rows);
}
