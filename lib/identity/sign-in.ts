import { setTimeout as sleep } from "node:timers/promises";
import { eq, sql } from "drizzle-orm";
import { db } from "@/lib/platform/postgres";
import { shoppers } from "@/lib/platform/schema";
import { audit } from "./audit";
import { countFailure } from "./limits";
import { settleRightPassword, settleWrongPassword } from "./lockout";
import { refused, type Caller, type Outcome, type Refused } from "./outcome";
import { passwordMatches } from "./passwords";
import { POLICY } from "./policy";
import { findShopperByLogin, type Shopper } from "./shoppers";

type Passed<Reason extends string> = Outcome<{ shopper: Shopper }, Refused<Reason>>;

/**
 * The only place that checks a password, so that every guess counts towards the lock. Unknown,
 * wrong and locked are one outcome, and take the same time.
 */
export async function checkPassword(
  shopper: Shopper | undefined,
  password: string,
  caller: Caller,
): Promise<Passed<"wrong-password">> {
  const earliestRefusal = sleep(POLICY.password.refusalMs);
  const matches = await passwordMatches(shopper?.passwordHash ?? null, password);
  const current = shopper && matches ? await settleRightPassword(shopper) : undefined;
  if (current) return { ok: true, shopper: current };

  if (shopper && !matches) await settleWrongPassword(shopper, caller);
  await countFailure(caller.ip);
  await audit("password-refused", shopper?.id ?? null, caller);
  await earliestRefusal;
  return refused("wrong-password");
}

/** The gate. Every way of signing in ends here once the caller has proven who they are. */
async function passGate(shopper: Shopper, caller: Caller): Promise<Passed<"disabled">> {
  if (!shopper.enabled) return refused("disabled");
  await db()
    .update(shoppers)
    .set({ lastLoginAt: sql`now()` })
    .where(eq(shoppers.id, shopper.id));
  await audit("signed-in", shopper.id, caller);
  return { ok: true, shopper };
}

export async function signInWithPassword(
  login: string,
  password: string,
  caller: Caller,
): Promise<Passed<"wrong-password" | "disabled">> {
  const checked = await checkPassword(await findShopperByLogin(login), password, caller);
  return checked.ok ? passGate(checked.shopper, caller) : checked;
}
