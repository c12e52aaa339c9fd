import { sql } from "drizzle-orm";
import { db } from "./postgres";
import { redis } from "./redis";

export type Health = { redis: boolean; postgres: boolean };

export async function checkHealth(): Promise<Health> {
  const [ping, query] = await Promise.allSettled([redis().ping(), db().execute(sql`select 1`)]);
  return { redis: ping.status === "fulfilled", postgres: query.status === "fulfilled" };
}
