import { bestEffort } from "@/lib/platform/log";
import { inTransaction } from "@/lib/platform/postgres";
import { restoreOnKnownDevice } from "../backend/earlier-holder";
import { endSession } from "../backend/security";
import { shopperCookie } from "../browser/session-cookie";
import type { Tokens } from "../clients/http";
import { createBrowserSession } from "../session/browser-sessions";
import { findVisitor } from "../session/visitor";
import { accountCartId, guestCartId } from "../shop/buyer";
import { moveCart } from "../shop/cart";
import { moveDraft } from "../shop/checkout-draft";
import { takeOverShopping } from "../shop/earlier-holder";

async function carryOver(sessionId: string): Promise<void> {
  const visitor = await findVisitor(sessionId);
  if (!visitor) return;
  await restoreOnKnownDevice(visitor, takeOverShopping(visitor));
  const [from, to] = [await guestCartId(), accountCartId(visitor.shopper)];
  if (!from) return;
  await inTransaction((transaction) => moveCart(transaction, from, to));
  await moveDraft(from, to);
}

/** A login form in an old tab can be sent while the browser is logged in. */
async function endEarlierSession(): Promise<void> {
  const earlier = await findVisitor(await shopperCookie.read());
  if (earlier) await endSession(earlier, earlier.session.id);
}

/** Logs this browser in, and hands the account its cart and what it has typed at checkout. */
export async function welcome(tokens: Tokens): Promise<string> {
  const sessionId = await createBrowserSession(tokens);
  await bestEffort("Earlier session not ended", endEarlierSession());
  // The code is spent by now. If this fails, the guest's cart stays for the next login.
  await bestEffort("Cart not carried over", carryOver(sessionId));
  return sessionId;
}
