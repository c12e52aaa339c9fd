import { eq } from "drizzle-orm";
import { db } from "@/lib/platform/postgres";
import { shoppers } from "@/lib/platform/schema";
import { settings } from "./settings";
import { isEmailLogin, normalizeEmail, normalizeLogin } from "./typed-input";

export type Shopper = typeof shoppers.$inferSelect;

/** 26 lower-case letters and digits, from at least 26 bytes of entropy. */
export function customerIdFrom(bytes: Uint8Array): string {
  const alphabet = "abcdefghijklmnopqrstuvwxyz234567";
  return Array.from(bytes.subarray(0, 26), (byte) => alphabet[byte % alphabet.length]).join("");
}

export function fullName({ firstName, lastName }: Shopper): string {
  return [firstName, lastName].filter(Boolean).join(" ");
}

export async function findShopperByNumber(number: number): Promise<Shopper | undefined> {
  if (!Number.isInteger(number) || number < 1 || number >= 2 ** 31) return undefined;
  const [shopper] = await db().select().from(shoppers).where(eq(shoppers.number, number));
  return shopper;
}

export async function findShopper(id: string): Promise<Shopper | undefined> {
  if (!/^\w{26}$/.test(id)) return undefined;
  const [shopper] = await db().select().from(shoppers).where(eq(shoppers.id, id));
  return shopper;
}

/** Takes a login or an address, as typed. */
export async function findShopperByLogin(typed: string): Promise<Shopper | undefined> {
  const login = normalizeEmail(typed) ?? normalizeLogin(typed);
  if (!login) return undefined;
  const column = isEmailLogin(login) ? shoppers.email : shoppers.login;
  const [shopper] = await db().select().from(shoppers).where(eq(column, login));
  return shopper;
}

/** `emailVerified` as everyone must read it: null for all while verification is turned off. */
export async function emailStatus(shopper: Shopper): Promise<boolean | null> {
  return (await settings()).emailVerification ? shopper.emailVerified : null;
}

export async function canBeMailed(shopper: Shopper): Promise<boolean> {
  return (await emailStatus(shopper)) !== false;
}
