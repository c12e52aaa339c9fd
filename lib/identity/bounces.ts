import { TENANT } from "@/lib/platform/tenant";
import { hasHappened } from "./audit";
import { markAddress } from "./merchant/account-actions";
import { findShopperByLogin } from "./shoppers";
import { normalizeEmail } from "./typed-input";

/** Marks the address as bad. News of a bounce can come late or twice, so what has happened since wins. */
export async function noteHardBounce(typed: string, bouncedAt: Date, ip: string): Promise<void> {
  const address = normalizeEmail(typed);
  const shopper = address ? await findShopperByLogin(address) : undefined;
  if (!shopper || shopper.emailVerified === false) return;
  if (
    await hasHappened(
      shopper.id,
      ["email-verified", "account-claimed", "email-changed", "mark-cleared"],
      bouncedAt,
    )
  )
    return;
  await markAddress(shopper, "bad", { ip, channel: TENANT.defaultChannel }, "bounce");
}
