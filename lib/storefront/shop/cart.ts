import { and, eq, gte, like, lt, notExists, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { db, type Transaction } from "@/lib/platform/postgres";
import { cartItems, products } from "@/lib/platform/schema";
import { admitGuestCart } from "../backend/guest-limits";
import { explain } from "../forms/messages";
import type { FormResult } from "../forms/state";
import { say } from "../language/words";
import { SHOP_POLICY } from "../policy";
import type { Buyer } from "./buyer";
import { findProduct, translated } from "./catalog";
import { priced, type Priced } from "./prices";

export const MAX_QUANTITY = 10;

type Item = typeof cartItems.$inferSelect;

/** At the prices in the table now, and not the cached ones, since an order is made from this. */
async function price(items: Item[], database: Pick<Transaction, "select">): Promise<Priced> {
  const catalog = items.length > 0 ? await translated(await database.select().from(products)) : [];
  const inOrder = items.toSorted(
    (a, b) => a.addedAt.getTime() - b.addedAt.getTime() || a.slug.localeCompare(b.slug),
  );
  return priced(
    inOrder.flatMap(({ slug, quantity }) => {
      const product = catalog.find((one) => one.slug === slug);
      return product
        ? [{ slug, name: product.name, priceCents: product.priceCents, quantity }]
        : [];
    }),
  );
}

async function itemsIn(cartId: string): Promise<Item[]> {
  return cartId ? db().select().from(cartItems).where(eq(cartItems.cartId, cartId)) : [];
}

export async function cartOf(cartId: string): Promise<Priced> {
  return price(await itemsIn(cartId), db());
}

export async function countIn(cartId: string): Promise<number> {
  return (await itemsIn(cartId)).reduce((sum, { quantity }) => sum + quantity, 0);
}

/** Empties the cart. Of two transactions that do so at once, the second waits, and gets nothing. */
export async function takeCart(transaction: Transaction, cartId: string): Promise<Priced> {
  return price(
    await transaction.delete(cartItems).where(eq(cartItems.cartId, cartId)).returning(),
    transaction,
  );
}

const ITEM_KEY = [cartItems.cartId, cartItems.slug];

async function forgetOldGuestCarts(): Promise<void> {
  const cutOff = new Date(Date.now() - SHOP_POLICY.guestCartSeconds * 1000);
  const newer = alias(cartItems, "newer");
  const newerLines = db()
    .select()
    .from(newer)
    .where(and(eq(newer.cartId, cartItems.cartId), gte(newer.addedAt, cutOff)));
  await db()
    .delete(cartItems)
    .where(
      and(like(cartItems.cartId, "guest:%"), lt(cartItems.addedAt, cutOff), notExists(newerLines)),
    );
}

export async function addToCart(
  { cartId, visitor }: Buyer,
  { slug }: { slug: string },
): Promise<FormResult> {
  if (!(await findProduct(slug))) return { errors: { form: say("cart.gone") } };
  // Each new cart of a guest's clears old ones away.
  if (!visitor && (await countIn(cartId)) === 0) {
    const admitted = await admitGuestCart();
    if (!admitted.ok) return { errors: { form: explain(admitted) } };
    await forgetOldGuestCarts();
  }
  const { rowCount } = await db()
    .insert(cartItems)
    .values({ cartId, slug, quantity: 1 })
    .onConflictDoUpdate({
      target: ITEM_KEY,
      set: { quantity: sql`${cartItems.quantity} + 1` },
      setWhere: lt(cartItems.quantity, MAX_QUANTITY),
    });
  return rowCount
    ? { redirectTo: `/cart?added=${slug}` }
    : { errors: { form: say("cart.limit", { max: MAX_QUANTITY }) } };
}

/** To a number, and not by one, so that a repeated post changes nothing more. */
export async function setQuantity(
  { cartId }: Buyer,
  slug: string,
  quantity: number,
): Promise<void> {
  const item = and(eq(cartItems.cartId, cartId), eq(cartItems.slug, slug));
  await (quantity === 0
    ? db().delete(cartItems).where(item)
    : db().update(cartItems).set({ quantity }).where(item));
}

/** Adds one cart's items to those that the other already has. */
export async function moveCart(transaction: Transaction, from: string, to: string): Promise<void> {
  const items = await transaction.delete(cartItems).where(eq(cartItems.cartId, from)).returning();
  if (items.length === 0) return;
  await transaction
    .insert(cartItems)
    .values(items.map((item) => ({ ...item, cartId: to })))
    .onConflictDoUpdate({
      target: ITEM_KEY,
      set: { quantity: sql`least(${cartItems.quantity} + excluded.quantity, ${MAX_QUANTITY})` },
    });
}
