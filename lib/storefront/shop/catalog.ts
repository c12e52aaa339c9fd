import {
  categoryWithId,
  productsMatching,
  productsNamed,
  topCategories,
  type Category,
  type Product,
  type ProductQuery,
} from "../backend/catalog";
import { currentLocale } from "../language/current-language";

// The catalog, in the shopper's language.

export type { Product };

export async function listCategories(): Promise<Category[]> {
  return topCategories(await currentLocale());
}

export async function findCategory(id: string): Promise<Category | undefined> {
  return categoryWithId(id, await currentLocale());
}

/** With `text`, the best match first. */
export async function listProducts(query: ProductQuery = {}): Promise<Product[]> {
  return productsMatching(query, await currentLocale());
}

export async function findProducts(slugs: string[]): Promise<Product[]> {
  return productsNamed(slugs, await currentLocale());
}

export async function findProduct(slug: string): Promise<Product | undefined> {
  return slug.includes("\0") ? undefined : (await findProducts([slug]))[0];
}

/** Those of its own category first. */
export async function relatedTo({ slug, category }: Product, count: number): Promise<Product[]> {
  const limit = count + 1;
  const near = [...(await listProducts({ category, limit })), ...(await listProducts({ limit }))];
  const bySlug = new Map(near.map((product) => [product.slug, product]));
  bySlug.delete(slug);
  return [...bySlug.values()].slice(0, count);
}
