import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import { expect, onTestFinished, test } from "vitest";
import { migrateAndSeed } from "@/lib/platform/migrate";
import { remove, temporaryFolder } from "../support/app";
import { startPostgres } from "../support/postgres-server";

/** A database that has had only the migrations before this one. */
async function databaseBefore(number) {
  const [postgres, migrationsFolder] = [await startPostgres(), temporaryFolder()];
  onTestFinished(() => (remove(migrationsFolder), postgres.stop()));
  cpSync("lib/platform/migrations", migrationsFolder, { recursive: true });
  const path = join(migrationsFolder, "meta/_journal.json");
  const journal = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...journal, entries: journal.entries.slice(0, number) }));
  const database = drizzle(postgres.url);
  await migrate(database, { migrationsFolder }).finally(() => database.$client.end());
  return postgres;
}

test.each([
  [undefined, 30],
  [45, 45],
  [0, null],
])("0006 gives each lock the end that it had, with lockMinutes %s", async (setting, minutes) => {
  const { url, query } = await databaseBefore(6);
  if (setting !== undefined)
    await query(`insert into settings values ('lockMinutes', '${setting}')`);
  await query(
    `insert into shoppers (id, login, email, last_name, locked_at, lock_holds)
     select id, id, id, id, at, holds
     from (values ('held', now(), true), ('open', null, false), ('timed', now(), false)) old (id, at, holds)`,
  );
  await migrateAndSeed(url, async () => {});
  expect(
    await query(
      `select id, locked_at is not null as locked, extract(minute from locked_until - locked_at)::int as minutes
       from shoppers order by id`,
    ),
  ).toEqual([
    { id: "held", locked: true, minutes: null },
    { id: "open", locked: false, minutes: null },
    { id: "timed", locked: true, minutes },
  ]);
});
