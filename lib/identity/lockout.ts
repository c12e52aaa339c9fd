import { and, eq, sql, type SQL } from "drizzle-orm";
import { db } from "@/lib/platform/postgres";
import { shoppers } from "@/lib/platform/schema";
import { audit } from "./audit";
import { notify } from "./notices";
import type { Caller } from "./outcome";
import { settings } from "./settings";
import type { Shopper } from "./shoppers";

// A guess is settled by one UPDATE that looks at the lock as it is then, after the slow hashing.
// So parallel guesses line up, and none counts once the lock has closed, not even a right one.

function isUnlocked(lockMinutes: number): SQL {
  const neverLocked = sql`${shoppers.lockedAt} is null`;
  if (lockMinutes === 0) return neverLocked;
  return sql`(${neverLocked} or ${shoppers.lockedAt} <= now() - make_interval(mins => ${lockMinutes}))`;
}

/** The shopper as they are now, unless they are locked or the password has just changed. */
export async function settleRightPassword(shopper: Shopper): Promise<Shopper | undefined> {
  const { lockMinutes } = await settings();
  const samePassword = eq(shoppers.passwordHash, shopper.passwordHash ?? "");
  const [current] = await db()
    .update(shoppers)
    .set({ wrongPasswords: 0, lockedAt: null })
    .where(and(eq(shoppers.id, shopper.id), samePassword, isUnlocked(lockMinutes)))
    .returning();
  return current;
}

export async function settleWrongPassword(shopper: Shopper, caller: Caller): Promise<void> {
  const { lockAfterWrongPasswords, lockMinutes } = await settings();
  // A lock that has run out starts a new count.
  const count = sql`(case when ${shoppers.lockedAt} is null then ${shoppers.wrongPasswords} + 1 else 1 end)`;
  const [counted] = await db()
    .update(shoppers)
    .set({
      wrongPasswords: count,
      lockedAt: sql`case when ${count} >= ${lockAfterWrongPasswords} then now() end`,
    })
    .where(and(eq(shoppers.id, shopper.id), isUnlocked(lockMinutes)))
    .returning({ lockedAt: shoppers.lockedAt });
  if (!counted?.lockedAt) return;
  await audit("locked", shopper.id, caller);
  await notify(shopper, "account-locked", caller, { minutes: lockMinutes });
}
