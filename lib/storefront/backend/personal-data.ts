import { anonymizeOrders, exportShopping, type ShoppingExport } from "@/lib/commerce/account";
import { claimGuestOrders } from "@/lib/commerce/orders/orders";
import { deleteAccount } from "@/lib/identity/account/deletion";
import { audit } from "@/lib/identity/guards/audit";
import { behind } from "./core-session";
import { activityOf, devicesOf, sessionsOf } from "./security";
import type { SignedIn } from "./signed-in";

type AccountExport = Record<"account" | "devices" | "sessions" | "history", object> &
  ShoppingExport;

/** Each field is named, so that a secret in a new column cannot slip in. */
export async function exportAccount(signedIn: SignedIn): Promise<AccountExport> {
  const { session, caller } = behind(signedIn);
  const { id, number, login, email, emailVerified, firstName, lastName, phone } = session.shopper;
  const { verifiedPhone, locale, validatedRegion, createdAt, lastLoginAt, extras } =
    session.shopper;
  await audit("data-downloaded", id, caller);
  return {
    account: {
      ...{ id, number, login, email, emailVerified, firstName, lastName, phone },
      phoneVerified: verifiedPhone !== null,
      ...{ locale, validatedRegion, createdAt, lastLoginAt },
      ...extras,
    },
    ...(await exportShopping(session.shopper)),
    devices: (await devicesOf(signedIn)).map(({ label, validated, lastSignInAt }) => ({
      label,
      validated,
      lastSignInAt,
    })),
    sessions: (await sessionsOf(signedIn)).map(({ origin: { at, ip, device } }) => ({
      since: new Date(at),
      ip,
      device,
    })),
    history: (await activityOf(signedIn)).map((activity) => ({ ...activity, id: undefined })),
  };
}

export async function closeAccount(signedIn: SignedIn): Promise<void> {
  const { session, caller } = behind(signedIn);
  const { shopper } = session;
  await claimGuestOrders(shopper);
  await deleteAccount(shopper, caller, (transaction) => anonymizeOrders(transaction, shopper.id));
}
