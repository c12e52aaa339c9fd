import { and, desc, eq, gt, isNull, type SQL } from "drizzle-orm";
import { db, type Transaction } from "@/lib/platform/postgres";
import { orders } from "@/lib/platform/schema";
import type { ShopperView } from "../backend/signed-in";
import { SHOP_POLICY } from "../policy";
import { guestCartId, type Buyer } from "./buyer";

export type Order = typeof orders.$inferSelect;

/**
 * Anyone can register an address, so it takes the account's own proof. That is the stored mark, and not
 * what the APIs show, which is null for all while verification is off.
 */
export async function claimGuestOrders({
  id,
  holder,
  email,
  hasProvenEmail,
}: ShopperView): Promise<void> {
  if (!hasProvenEmail) return;
  await db()
    .update(orders)
    .set({ shopperId: id, holder })
    .where(and(eq(orders.email, email), isNull(orders.shopperId)));
}

function ownedBy({ id, holder }: Pick<ShopperView, "id" | "holder">): SQL | undefined {
  return and(eq(orders.shopperId, id), eq(orders.holder, holder));
}

function guestViewStart(): Date {
  return new Date(Date.now() - SHOP_POLICY.guestOrderViewSeconds * 1000);
}

export async function hasJustOrdered(cartId: string): Promise<boolean> {
  return (
    (await db().$count(
      orders,
      and(
        eq(orders.cartId, cartId),
        gt(orders.placedAt, guestViewStart()),
        isNull(orders.shopperId),
      ),
    )) > 0
  );
}

export async function moveOrders(
  transaction: Transaction,
  { id, holder }: ShopperView,
  earlierHolder: number,
): Promise<void> {
  await transaction
    .update(orders)
    .set({ holder })
    .where(ownedBy({ id, holder: earlierHolder }));
}

/** Newest first. */
export async function ordersOf(shopper: ShopperView): Promise<Order[]> {
  await claimGuestOrders(shopper);
  return db().select().from(orders).where(ownedBy(shopper)).orderBy(desc(orders.number));
}

/** A visitor's own order, or for a while the one that this browser has placed as a guest. */
export async function findOrder({ visitor }: Buyer, number: string): Promise<Order | undefined> {
  if (!/^\d{1,9}$/.test(number)) return undefined;
  if (visitor) await claimGuestOrders(visitor.shopper);
  const [order] = await db()
    .select()
    .from(orders)
    .where(eq(orders.number, Number(number)));
  if (!order) return undefined;
  if (order.shopperId === visitor?.shopper.id && order.holder === visitor.shopper.holder)
    return order;
  const isRecent = order.placedAt > guestViewStart();
  return isRecent && order.cartId === (await guestCartId()) ? order : undefined;
}

/** What was sold stays in the books, but not to whom. */
export async function anonymizeOrders(
  transaction: Transaction,
  { id }: ShopperView,
): Promise<void> {
  await transaction
    .update(orders)
    .set({ shopperId: null, cartId: null, email: null, address: null })
    .where(eq(orders.shopperId, id));
}

export async function orderOfCheckout(
  cartId: string,
  checkoutId: string,
): Promise<Order | undefined> {
  const [order] = await db()
    .select()
    .from(orders)
    .where(and(eq(orders.checkoutId, checkoutId), eq(orders.cartId, cartId)));
  return order;
}
