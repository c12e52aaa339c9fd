import { mac, seal, unseal } from "@/lib/platform/keys";
import { redis } from "@/lib/platform/redis";
import { deviceId } from "../browser/device";
import { returnPath } from "../browser/return-path";
import { SHOP_POLICY } from "../policy";
import { guestCartId } from "../shop/buyer";
import { findDraft } from "../shop/checkout-draft";

// `next` goes from page to page in the URL. This carries it through a mail, and the email address with it.

async function keep(name: string, value: string, seconds: number): Promise<void> {
  const key = `storefront:detour:${mac("redis-key", name)}`;
  await (value
    ? redis().set(key, seal("storefront-data", value), "EX", seconds)
    : redis().del(key));
}

async function kept(name: string): Promise<string | undefined> {
  const sealed = await redis().get(`storefront:detour:${mac("redis-key", name)}`);
  return (sealed && unseal<string>("storefront-data", sealed)) || undefined;
}

/** By the address and not the browser, since a mail app may open its links in a browser of its own. */
export function keepReturnPath(email: string, next: unknown): Promise<void> {
  return keep(`next ${email}`, returnPath(next, ""), SHOP_POLICY.mailDetourSeconds);
}

export function returnPathOf(email: string): Promise<string | undefined> {
  return kept(`next ${email}`);
}

/** For the login page that follows a reset. */
export async function keepEmail(email: string): Promise<void> {
  const device = await deviceId();
  if (device) await keep(`email ${device}`, email, SHOP_POLICY.resetEmailSeconds);
}

/** The address that this browser has just reset the password of, or else typed at checkout. */
export async function knownEmail({
  next,
  notice,
}: Record<string, unknown>): Promise<string | undefined> {
  if (notice === "reset") return kept(`email ${await deviceId()}`);
  const isCheckingOut = returnPath(next, "").startsWith("/checkout");
  return isCheckingOut ? (await findDraft(await guestCartId()))?.email : undefined;
}
