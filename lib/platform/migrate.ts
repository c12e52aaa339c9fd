import { fileURLToPath } from "node:url";
import { drizzle, type NodePgDatabase } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import pg from "pg";

const MIGRATION_LOCK_ID = 7_470_001;

/** Brings the schema up to date, then runs `seed`. Instances that start together take turns. */
export async function migrateAndSeed(
  databaseUrl: string,
  seed: (database: NodePgDatabase) => Promise<void>,
): Promise<void> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  await client.connect();
  try {
    await client.query("select pg_advisory_lock($1)", [MIGRATION_LOCK_ID]);
    const database = drizzle(client);
    await migrate(database, {
      migrationsFolder: fileURLToPath(new URL("migrations", import.meta.url)),
    });
    await seed(database);
    // PGlite has one session for all connections, so closing ours would not release the lock.
    await client.query("select pg_advisory_unlock($1)", [MIGRATION_LOCK_ID]);
  } finally {
    await client.end();
  }
}
