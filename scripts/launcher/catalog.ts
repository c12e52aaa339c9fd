import type { NodePgDatabase } from "drizzle-orm/node-postgres";
import { products } from "@/lib/platform/schema";
import catalog from "./catalog.json";

/** Only into an empty table, so that a merchant's own edits and removals last. */
export async function seedCatalog(database: NodePgDatabase): Promise<void> {
  if ((await database.$count(products)) > 0) return;
  await database
    .insert(products)
    .values(catalog.map((product, position) => ({ ...product, position })));
}
