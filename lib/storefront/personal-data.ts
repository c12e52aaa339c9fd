import { deleteAccount } from "@/lib/identity/account/deletion";
import { audit, historyOf } from "@/lib/identity/guards/audit";
import { listSessions } from "@/lib/identity/sessions/session-list";
import { listDevices } from "@/lib/identity/shoppers/devices";
import { deleteBrowserSession } from "./browser-sessions";
import { callerIn } from "./connection";
import type { FormResult } from "./forms/state";
import { clearExchanges } from "./sequence/store";
import { cartOf, takeCart } from "./shop/cart";
import { discardDraft, findDraft } from "./shop/checkout-draft";
import { anonymizeOrders, claimGuestOrders, ordersOf } from "./shop/order-history";
import { isConfirmed } from "./step-up";
import type { Visitor } from "./visitor";

/** Null without a fresh code. Each field is named, so that a secret in a new column cannot slip in. */
export async function exportData(visitor: Visitor): Promise<object | null> {
  if (!isConfirmed(visitor, "data")) return null;
  const { shopper } = visitor;
  const {
    id,
    number,
    login,
    email,
    emailVerified,
    firstName,
    lastName,
    phone,
    locale,
    validatedRegion,
    createdAt,
    lastLoginAt,
  } = shopper;
  await audit("data-downloaded", id, await callerIn(visitor.session));
  return {
    account: {
      id,
      number,
      login,
      email,
      emailVerified,
      firstName,
      lastName,
      phone,
      phoneVerified: shopper.verifiedPhone !== null,
      locale,
      validatedRegion,
      createdAt,
      lastLoginAt,
      ...shopper.extras,
    },
    orders: (await ordersOf(shopper)).map(
      ({ number, placedAt, email, address, lines, deliveryCents, totalCents }) => ({
        number,
        placedAt,
        email,
        address,
        lines,
        deliveryCents,
        totalCents,
      }),
    ),
    cart: (await cartOf(id)).lines,
    checkout: (await findDraft(id))?.address,
    devices: (await listDevices(shopper)).map(({ label, validated, lastSignInAt }) => ({
      label,
      validated,
      lastSignInAt,
    })),
    sessions: (await listSessions(shopper)).map(({ origin: { at, ip, device } }) => ({
      since: new Date(at),
      ip,
      device,
    })),
    // A shopper learns that staff acted, but not who, or from where.
    history: (await historyOf(id)).map(({ at, event, ip, admin }) => ({
      at,
      event,
      ...(admin ? { byStaff: true } : { ip }),
    })),
  };
}

export async function eraseAccount(visitor: Visitor): Promise<FormResult> {
  if (!isConfirmed(visitor, "data")) return { redirectTo: "/confirm/data" };
  const { shopper } = visitor;
  await claimGuestOrders(shopper);
  await discardDraft(shopper.id);
  await deleteAccount(shopper, await callerIn(visitor.session), async (transaction) => {
    await takeCart(transaction, shopper.id);
    await anonymizeOrders(transaction, shopper);
  });
  await deleteBrowserSession(visitor.sessionId);
  await clearExchanges();
  return { sessionId: null, redirectTo: "/login?notice=deleted" };
}
