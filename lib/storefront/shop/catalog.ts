import { cachedBriefly } from "@/lib/platform/cache";
import { db } from "@/lib/platform/postgres";
import { products, type ProductText } from "@/lib/platform/schema";
import { currentLanguage } from "../language/current-language";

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

/** Drops what people leave out when they type: case, accents, Arabic vowel marks, and the width of kana. */
function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
}

/** Those that have every word, in the shopper's language or in English. A match in the name comes first. */
export async function searchProducts(query: string): Promise<Product[]> {
  const wanted = fold(query).split(/\s+/).filter(Boolean);
  const hasAll = (text: string): boolean => wanted.every((word) => fold(text).includes(word));
  const language = await currentLanguage();
  const found = await translated(
    (await allRows()).filter(({ texts }) =>
      hasAll([texts.en, texts[language] ?? {}].flatMap(Object.values).join(" ")),
    ),
  );
  return found.sort((a, b) => Number(hasAll(b.name)) - Number(hasAll(a.name)));
}
