import { sha256 } from "@/lib/platform/keys";
import { bestEffort } from "@/lib/platform/log";
import { inTransaction } from "@/lib/platform/postgres";
import { orders } from "@/lib/platform/schema";
import type { FormResult } from "../forms/state";
import { spendOnOrder } from "../verify/step-up";
import type { Buyer } from "./buyer";
import { takeCart } from "./cart";
import { CODE_PAGES, codeDue } from "./checkout";
import { discardDraft, findDraft, type Draft } from "./checkout-draft";
import { orderOfCheckout, type Order } from "./order-history";
import { promiseReceipt } from "./order-mail";
import type { Priced } from "./prices";

/** What the review page showed. An order is placed only if that is still what it would be. */
type Reviewed = { checkoutId: string; terms: string };

export function emailOf({ visitor }: Buyer, draft: Draft): string {
  return visitor?.shopper.email ?? draft.email;
}

export function termsOf(buyer: Buyer, draft: Draft, { lines, totalCents }: Priced): string {
  const goods = lines.map(({ slug, quantity, priceCents }) => [slug, quantity, priceCents]);
  return sha256(JSON.stringify([emailOf(buyer, draft), draft.address, goods, totalCents]));
}

/** Thrown inside the transaction, to undo it. */
class NotPlaced extends Error {}

type Placed = { order: Order; sendReceipt: () => Promise<void> };

/**
 * One commit empties the cart, makes the order and promises its receipt. Undefined, with the cart as it
 * was, if the terms differ.
 */
async function insertOrder(buyer: Buyer, draft: Draft, terms: string): Promise<Placed | undefined> {
  const { cartId, visitor } = buyer;
  const { checkoutId, address } = draft;
  const email = emailOf(buyer, draft);
  try {
    return await inTransaction(async (transaction) => {
      const cart = await takeCart(transaction, cartId);
      if (cart.lines.length === 0 || termsOf(buyer, draft, cart) !== terms) throw new NotPlaced();
      const [order] = await transaction
        .insert(orders)
        .values({
          ...cart,
          checkoutId,
          cartId,
          address,
          email,
          shopperId: visitor?.shopper.id,
          holder: visitor?.shopper.holder,
        })
        .onConflictDoNothing()
        .returning();
      if (!order) throw new NotPlaced();
      return {
        order,
        sendReceipt: await promiseReceipt(
          transaction,
          { ...order, email, address },
          visitor?.shopper,
        ),
      };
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
  if (visitor) await spendOnOrder(visitor);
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
  if (!buyer.visitor && !draft) return orElse("/checkout/review");
  if (!draft?.isComplete || draft.checkoutId !== checkoutId) return orElse("/checkout");
  const due = await codeDue(buyer, draft);
  if (due) return orElse(CODE_PAGES[due]);

  const placed = await insertOrder(buyer, draft, terms);
  if (!placed) return orElse("/checkout/review?notice=changed");
  await placed.sendReceipt();
  await bestEffort("Checkout not cleared", tidyUp(buyer));
  return thanks(placed.order);
}
