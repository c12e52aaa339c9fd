import { sha256 } from "@/lib/platform/keys";
import { bestEffort } from "@/lib/platform/log";
import { db } from "@/lib/platform/postgres";
import { orders } from "@/lib/platform/schema";
import type { FormResult } from "../forms/state";
import { spendConfirmation } from "../step-up";
import type { Buyer } from "./buyer";
import { takeCart } from "./cart";
import { CODE_PAGES, codeDue } from "./checkout";
import { discardDraft, findDraft, type Draft } from "./checkout-draft";
import { orderOfCheckout, type Order } from "./order-history";
import { mailOrder } from "./order-mail";
import type { Priced } from "./prices";

/** What the review page showed. An order is placed only if that is still what it would be. */
export type Reviewed = { checkoutId: string; terms: string };

export function emailOf({ visitor }: Buyer, draft: Draft): string {
  return visitor?.shopper.email ?? draft.email;
}

export function termsOf(buyer: Buyer, draft: Draft, { lines, totalCents }: Priced): string {
  const goods = lines.map(({ slug, quantity, priceCents }) => [slug, quantity, priceCents]);
  return sha256(JSON.stringify([emailOf(buyer, draft), draft.address, goods, totalCents]));
}

/** Thrown inside the transaction, to undo it. */
class NotPlaced extends Error {}

/** One commit empties the cart and makes the order. Undefined, with the cart as it was, if the terms differ. */
async function insertOrder(buyer: Buyer, draft: Draft, terms: string): Promise<Order | undefined> {
  const { cartId, visitor } = buyer;
  const { checkoutId, address } = draft;
  try {
    return await db().transaction(async (transaction) => {
      const cart = await takeCart(transaction, cartId);
      if (cart.lines.length === 0 || termsOf(buyer, draft, cart) !== terms) throw new NotPlaced();
      const [order] = await transaction
        .insert(orders)
        .values({
          ...cart,
          checkoutId,
          cartId,
          address,
          email: emailOf(buyer, draft),
          shopperId: visitor?.shopper.id,
        })
        .onConflictDoNothing()
        .returning();
      if (!order) throw new NotPlaced();
      return order;
    });
  } catch (error) {
    if (error instanceof NotPlaced) return undefined;
    throw error;
  }
}

function thanks({ number }: Pick<Order, "number">): FormResult {
  return { redirectTo: `/orders/${number}?notice=placed` };
}

async function tidyUp({ cartId, visitor }: Buyer): Promise<void> {
  await discardDraft(cartId);
  if (visitor) await spendConfirmation(visitor);
}

export async function placeOrder(
  buyer: Buyer,
  { checkoutId, terms }: Reviewed,
): Promise<FormResult> {
  /** A post that cannot make an order may be a repeat of one that has. */
  async function orElse(redirectTo: string): Promise<FormResult> {
    const earlier = await orderOfCheckout(buyer.cartId, checkoutId);
    return earlier ? thanks(earlier) : { redirectTo };
  }

  const draft = await findDraft(buyer.cartId);
  if (!draft?.isComplete || draft.checkoutId !== checkoutId) return orElse("/checkout");
  const due = await codeDue(buyer, draft);
  if (due) return orElse(CODE_PAGES[due]);

  const order = await insertOrder(buyer, draft, terms);
  if (!order) return orElse("/checkout/review?notice=changed");
  await bestEffort("Order mail not queued", mailOrder(order, buyer.visitor?.shopper.firstName));
  await bestEffort("Checkout not cleared", tidyUp(buyer));
  return thanks(order);
}
