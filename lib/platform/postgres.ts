import { drizzle } from "drizzle-orm/node-postgres";
import pg from "pg";
import { config } from "./config";
import { log } from "./log";
import { rootCause, STORE_TIMEOUT_MS } from "./outage";
import { perProcess } from "./per-process";

/**
 * The embedded Postgres gets a pool of one. Inside a transaction, query through the transaction
 * only: a query through `db()` would wait forever for the connection that the transaction holds.
 */
export const db = perProcess("postgres", () => {
  const pool = new pg.Pool({
    connectionString: config().DATABASE_URL,
    max: config().DATABASE_POOL_SIZE,
    connectionTimeoutMillis: STORE_TIMEOUT_MS,
    query_timeout: STORE_TIMEOUT_MS,
    idleTimeoutMillis: 0,
  });
  pool.on("error", (error) => log().error({ error }, "Postgres connection failed"));
  return drizzle(pool);
});

export type Transaction = Parameters<Parameters<ReturnType<typeof db>["transaction"]>[0]>[0];

export function isUniqueViolation(error: unknown): boolean {
  return rootCause(error).code === "23505";
}
