import { takingOver } from "../backend/cart";
import { accountCartId } from "../backend/core-buyer";
import type { MoveMore } from "../backend/earlier-holder";
import type { Visitor } from "../session/visitor";
import { buyerOf } from "./buyer";
import { findDraft, moveDraft } from "./checkout-draft";

/** Gives the visitor all that the account's earlier holder had shopped for, and their checkout. */
export async function takeOverShopping(visitor: Visitor): Promise<MoveMore> {
  const buyer = await buyerOf(visitor);
  const takeOver = await takingOver(buyer);
  return async (transaction, holder) => {
    await takeOver(transaction, holder);
    const from = accountCartId({ id: visitor.shopper.id, holder });
    if (!(await findDraft(buyer.cartId))) await moveDraft(from, buyer.cartId);
  };
}
