import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { SetupError } from "../bootstrap/setup.js";

/** The on-disk format of the pinned PGlite. Another version cannot open it without a migration. */
export const POSTGRES_MAJOR_VERSION = "19";

/** In a side folder, so that an interrupted first start leaves no half-made database. */
async function initialize(folder: string): Promise<void> {
  const draft = `${folder}.new`;
  rmSync(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  renameSync(draft, folder);
}

export async function startEmbeddedPostgres(
  folder: string,
): Promise<{ url: string; stop: () => Promise<void> }> {
  if (!existsSync(folder)) await initialize(folder);
  const version = readFileSync(join(folder, "PG_VERSION"), "utf8").trim();
  if (version !== POSTGRES_MAJOR_VERSION) {
    throw new SetupError(
      `${folder} is from Postgres ${version}, and this release opens ${POSTGRES_MAJOR_VERSION}.`,
    );
  }
  const database = await PGlite.create(folder);

  // PGlite checks no password, so it listens on a socket in a folder that only we can enter. That
  // is not in DATA_DIR, because a socket's path can have only about 100 bytes.
  const socketFolder = mkdtempSync(join(tmpdir(), "otp-storefront-"));
  const path = join(socketFolder, ".s.PGSQL.5432");
  // The app holds one connection. The second is for its successor, while that one closes.
  const server = new PGLiteSocketServer({ db: database, path, maxConnections: 2 });
  await server.start();

  return {
    url: `postgres://postgres@localhost:5432/postgres?sslmode=disable&host=${encodeURIComponent(socketFolder)}`,
    async stop() {
      await server.stop();
      await database.close();
      rmSync(socketFolder, { recursive: true, force: true });
    },
  };
}
