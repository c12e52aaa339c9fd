import { sha256 } from "@/lib/platform/keys";
import { redis } from "@/lib/platform/redis";
import { TENANT } from "@/lib/platform/tenant";
import { markAddress } from "./merchant/account-actions";
import { POLICY } from "./policy";
import { findShopperByLogin } from "./shoppers";
import { normalizeEmail } from "./typed-input";

/** Marks the address as bad. An event counts once, so a repeat cannot bring back a mark that was cleared. */
export async function noteHardBounce(typed: string, eventId: string, ip: string): Promise<void> {
  const address = normalizeEmail(typed);
  const shopper = address ? await findShopperByLogin(address) : undefined;
  if (!shopper) return;
  const key = `bounce:${sha256(`${eventId} ${shopper.id}`)}`;
  if (await redis().exists(key)) return;
  if (shopper.emailVerified !== false) {
    await markAddress(shopper, "bad", { ip, channel: TENANT.defaultChannel }, "bounce");
  }
  await redis().set(key, 1, "EX", POLICY.rememberBounceSeconds);
}
