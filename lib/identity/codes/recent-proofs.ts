import { sha256 } from "@/lib/platform/keys";
import { redis } from "@/lib/platform/redis";
import { POLICY } from "../rules/policy";
import { settings } from "../rules/settings";
import { sessionIndexKey, type Session } from "../sessions/sessions";
import { keyOf } from "./store";

// Codes that were entered through the APIs a short while ago, and that count toward an order.

function guestProofKey(address: string, reference: string): string {
  return keyOf(address, `proven/${sha256(reference)}`);
}

/** `reference` is the caller's own name for what the proof is for, such as a basket's id. */
export async function noteGuestProof(address: string, reference: string): Promise<void> {
  await redis().set(guestProofKey(address, reference), 1, "EX", POLICY.code.guestProofSeconds);
}

export async function hasProvenAsGuest(address: string, reference: string): Promise<boolean> {
  return (await redis().exists(guestProofKey(address, reference))) > 0;
}

/** A sign-in has no session yet, so the browser is known by its `usid`. */
type Browser = Pick<Session, "shopper" | "usid">;

function freshCodeKey({ shopper, usid }: Browser): string {
  return `${sessionIndexKey(shopper?.id ?? "")}:fresh-code:${sha256(usid)}`;
}

/** For after a mailed code or a passkey. It is stored only while the merchant asks for a code before each order. */
export async function noteFreshCode(browser: Browser): Promise<void> {
  if ((await settings()).checkoutCode)
    await redis().set(freshCodeKey(browser), 1, "EX", POLICY.code.freshSeconds);
}

export async function hasFreshCode(browser: Browser): Promise<boolean> {
  return (await redis().exists(freshCodeKey(browser))) > 0;
}

/** A code pays for one order. */
export async function spendFreshCode(browser: Browser): Promise<void> {
  await redis().del(freshCodeKey(browser));
}
