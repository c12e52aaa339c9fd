import { findOrder as findOwnOrder, ordersOf, type Order } from "../backend/orders";
import { guestCartId, type Buyer } from "./buyer";

export async function hasJustOrdered(guest: Buyer): Promise<boolean> {
  return (await ordersOf(guest, 1)).length > 0;
}

/** A visitor's own order, or for a while the one that this browser has placed as a guest. */
export async function findOrder(buyer: Buyer, number: string): Promise<Order | undefined> {
  const own = await findOwnOrder(buyer, number);
  if (own || !buyer.visitor) return own;
  return findOwnOrder({ ...buyer, visitor: null, cartId: await guestCartId() }, number);
}
