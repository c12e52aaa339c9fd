import { desc, eq, sql } from "drizzle-orm";
import { bestEffort } from "@/lib/platform/log";
import { db } from "@/lib/platform/postgres";
import { failedDeliveries } from "@/lib/platform/schema";

// What the console lists under "Failed deliveries". Delivery goes on even if Postgres is down.

export type FailedDelivery = typeof failedDeliveries.$inferSelect;

export function noteFailure(failure: Omit<FailedDelivery, "at">): Promise<void> {
  const { gaveUp, reason } = failure;
  const upsert = db()
    .insert(failedDeliveries)
    .values(failure)
    .onConflictDoUpdate({ target: failedDeliveries.id, set: { gaveUp, reason, at: sql`now()` } });
  return bestEffort("Failed delivery not stored", upsert);
}

/** Keeps the reason of the last try. */
export function noteGivingUp(failure: Omit<FailedDelivery, "at" | "gaveUp">): Promise<void> {
  const upsert = db()
    .insert(failedDeliveries)
    .values({ ...failure, gaveUp: true })
    .onConflictDoUpdate({ target: failedDeliveries.id, set: { gaveUp: true } });
  return bestEffort("Failed delivery not stored", upsert);
}

export function clearFailure(id: string): Promise<void> {
  return bestEffort(
    "Failed delivery not cleared",
    db().delete(failedDeliveries).where(eq(failedDeliveries.id, id)),
  );
}

export async function recentFailures(count: number): Promise<FailedDelivery[]> {
  return db().select().from(failedDeliveries).orderBy(desc(failedDeliveries.at)).limit(count);
}
