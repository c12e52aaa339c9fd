import { refused, type Outcome } from "@/lib/identity/outcome";
import { findShopperByNumber, type Shopper } from "@/lib/identity/shoppers";
import type { KiboCall, KiboHandler } from "./call";
import type { KiboFailure } from "./errors";

/** The account in the path: any for the application alone, and only their own for a shopper. */
export async function accountInPath({
  session,
  params,
}: KiboCall): Promise<Outcome<{ shopper: Shopper }, KiboFailure>> {
  const number = Number(params.accountId);
  if (!session) {
    const shopper = await findShopperByNumber(number);
    return shopper ? { ok: true, shopper } : refused("not-found");
  }
  return session.shopper?.number === number
    ? { ok: true, shopper: session.shopper }
    : refused("other-shopper");
}

/** Any user claims at all close these routes, so a storefront that forwards a shopper's call cannot open them. */
export function applicationOnly(handler: KiboHandler): KiboHandler {
  return async (call) => (call.session ? refused("not-for-shoppers") : handler(call));
}
