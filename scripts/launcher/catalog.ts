import { eq } from "drizzle-orm";
import {
  insertCatalog,
  insertProducts,
  type CatalogDefinition,
} from "@/lib/commerce/catalog/install";
import type { Transaction } from "@/lib/platform/postgres";
import { products } from "@/lib/platform/schema";
import data from "./catalog.json";

/** It is written as a seed file is, and a test holds it to that format. */
const SHOP_CATALOG = data as CatalogDefinition;

/** Adds only what is not there, so that a merchant's own edits and removals last. */
export async function seedCatalog(database: Transaction): Promise<void> {
  await insertCatalog(database, "shop", SHOP_CATALOG);
  if ((await database.$count(products, eq(products.catalog, "shop"))) === 0)
    await insertProducts(database, "shop", SHOP_CATALOG.catalog?.products ?? []);
}
