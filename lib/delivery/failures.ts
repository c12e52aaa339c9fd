import { desc, inArray, sql } from "drizzle-orm";
import { batched } from "@/lib/platform/batch";
import { bestEffort } from "@/lib/platform/log";
import { db } from "@/lib/platform/postgres";
import { failedDeliveries } from "@/lib/platform/schema";

// What the console lists under "Failed deliveries". Delivery goes on even if Postgres is down.

type FailedDelivery = typeof failedDeliveries.$inferSelect;

type Delivery = Pick<FailedDelivery, "id" | "template" | "destination">;

export function noteFailures(deliveries: Delivery[], reason: string): Promise<void> {
  const upsert = db()
    .insert(failedDeliveries)
    .values(
      deliveries.map(({ id, template, destination }) => ({
        id,
        template,
        destination,
        reason,
        gaveUp: false,
      })),
    )
    .onConflictDoUpdate({ target: failedDeliveries.id, set: { reason, at: sql`now()` } });
  return bestEffort("Failed delivery not stored", upsert);
}

/** Keeps the reason of the last try. */
export const noteGivingUp = batched("giving-up", (failures: (Delivery & { reason: string })[]) => {
  const upsert = db()
    .insert(failedDeliveries)
    .values(failures.map((failure) => ({ ...failure, gaveUp: true })))
    .onConflictDoUpdate({ target: failedDeliveries.id, set: { gaveUp: true } });
  return bestEffort("Failed delivery not stored", upsert);
});

export function clearFailures(deliveries: Delivery[]): Promise<void> {
  const ids = deliveries.map(({ id }) => id);
  return bestEffort(
    "Failed delivery not cleared",
    db().delete(failedDeliveries).where(inArray(failedDeliveries.id, ids)),
  );
}

export async function recentFailures(count: number): Promise<FailedDelivery[]> {
  return db().select().from(failedDeliveries).orderBy(desc(failedDeliveries.at)).limit(count);
}
