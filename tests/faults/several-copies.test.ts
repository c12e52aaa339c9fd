import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { launch, remove, temporaryFolder } from "../support/app";
import { startPostgres } from "../support/postgres-server";
import { inParallel } from "../support/slas";

const folder = temporaryFolder();
afterAll(() => remove(folder));

test("two copies can migrate one empty database at once", async () => {
  const postgres = await startPostgres();
  const apps = await inParallel(2, (index) =>
    launch({ DATA_DIR: join(folder, `twin-${index}`), DATABASE_URL: postgres.url }),
  );
  await Promise.all(apps.map((app) => app.stop()));
  await postgres.stop();
  expect(apps.map(({ isReady }) => isReady)).toEqual([true, true]);
  // Each has generated secrets of its own, which the later one sees.
  expect(apps.flatMap((app) => app.output().match(/Warning: .*?\./g) ?? [])).toEqual([
    "Warning: the last start on this database had another AUTH_SECRET, CODE_KEY, SIGNING_KEY.",
  ]);
});
