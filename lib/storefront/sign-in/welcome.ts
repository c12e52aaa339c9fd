import { bestEffort } from "@/lib/platform/log";
import { endSession } from "../backend/security";
import { shopperCookie } from "../browser/session-cookie";
import type { Tokens } from "../clients/http";
import { createBrowserSession } from "../session/browser-sessions";
import { findVisitor } from "../session/visitor";
import { guestCartId } from "../shop/buyer";
import { moveCart } from "../shop/cart";
import { moveDraft } from "../shop/checkout-draft";

async function carryOver(from: string, sessionId: string): Promise<void> {
  const shopper = (await findVisitor(sessionId))?.shopper;
  if (!shopper) return;
  await moveCart(from, shopper.id);
  await moveDraft(from, shopper.id);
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
  const guestCart = await guestCartId();
  // The code is spent by now. If this fails, the guest's cart stays for the next login.
  if (guestCart) await bestEffort("Cart not carried over", carryOver(guestCart, sessionId));
  return sessionId;
}
