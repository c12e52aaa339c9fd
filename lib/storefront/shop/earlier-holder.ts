import type { MoveMore } from "../backend/earlier-holder";
import type { Visitor } from "../session/visitor";
import { accountCartId } from "./buyer";
import { moveCart } from "./cart";
import { findDraft, moveDraft } from "./checkout-draft";
import { moveOrders } from "./order-history";

/** Gives the visitor the cart, the orders and the checkout of the account's earlier holder. */
export function takeOverShopping({ shopper }: Visitor): MoveMore {
  return async (transaction, holder) => {
    const [from, to] = [accountCartId({ id: shopper.id, holder }), accountCartId(shopper)];
    await moveCart(transaction, from, to);
    await moveOrders(transaction, shopper, holder);
    if (!(await findDraft(to))) await moveDraft(from, to);
  };
}
