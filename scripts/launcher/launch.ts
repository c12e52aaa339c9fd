import { isIPv6 } from "node:net";
import { join } from "node:path";
import { hasMailProvider, type Environment } from "@/lib/platform/environment";
import { commandFor } from "../bootstrap/command-line.js";
import { hasCode } from "../bootstrap/files.js";
import { announce, ROOT, SetupError } from "../bootstrap/setup.js";
import { buildIfStale, NEXT_BIN } from "./build";
import { seedCatalog } from "./catalog";
import { seedCredentials } from "./credentials";
import { loadEnvironment, makeDataDir } from "./environment";
import { HEAP_FLAGS } from "./heap-flags";
import { freePort, startChild, waitUntilReady } from "./processes";
import { missingSecrets } from "./secrets";
import { supervise } from "./shutdown";
import { lockDataDir, openPostgres, openRedis, prepareDatabase } from "./stores";

const NEXT_ENV = {
  // The app handles signals itself: see lib/api/http/graceful-stop.ts.
  start: { NODE_ENV: "production", NEXT_MANUAL_SIG_HANDLE: "true" },
  dev: { NODE_ENV: "development" },
} as const;

type Mode = keyof typeof NEXT_ENV;

async function checkPort({ PORT, HOST }: Environment): Promise<void> {
  try {
    await freePort(PORT, HOST);
  } catch (error) {
    throw new SetupError(
      hasCode(error, "EADDRINUSE")
        ? `PORT ${PORT} is in use. Choose another, as in: PORT=${PORT + 1} ${commandFor("start")}`
        : `Cannot listen on HOST ${HOST} and PORT ${PORT}: ${error}`,
    );
  }
}

async function startShop(mode: Mode, { PORT, HOST }: Environment): Promise<void> {
  announce("Starting the shop");
  const command = [
    process.execPath,
    // `next dev` would hand them on in NODE_OPTIONS, where Node.js refuses them.
    ...(mode === "start" ? HEAP_FLAGS : []),
    NEXT_BIN,
    mode,
    "--port",
    `${PORT}`,
    "--hostname",
    HOST,
  ];
  const env = { ...process.env, ...NEXT_ENV[mode], NEXT_TELEMETRY_DISABLED: "1" };
  const shop = startChild("The shop", command, { cwd: ROOT, env });
  supervise(shop);
  const healthUrl = `http://${isIPv6(HOST) ? `[${HOST}]` : HOST}:${PORT}/api/health`;
  async function probe(): Promise<void> {
    if (!(await fetch(healthUrl)).ok) throw new Error("Not healthy yet");
  }
  await waitUntilReady(shop, probe, "See its output above.");
}

function printAddresses(environment: Environment, dataDir: string): void {
  const { APP_URL } = environment;
  const inbox = hasMailProvider(environment)
    ? "off: mail goes to your provider"
    : `${APP_URL}/inbox`;
  console.log(`
otp-storefront is ready. Ctrl-C stops it.

  Shop         ${APP_URL}
  Demo inbox   ${inbox}
  Admin        ${APP_URL}/admin
  Credentials  ${join(dataDir, "credentials.json")}
`);
}

export async function launch(mode: Mode): Promise<void> {
  const environment = loadEnvironment();
  await checkPort(environment);
  const dataDir = makeDataDir(environment);
  lockDataDir(dataDir, environment);
  if (mode === "start") await buildIfStale();

  const secrets = missingSecrets(dataDir, environment);
  const redis = await openRedis(dataDir, environment);
  const postgres = await openPostgres(dataDir, environment);
  // Seeding runs the app's own code, which reads these.
  Object.assign(process.env, secrets, redis, postgres);
  await prepareDatabase(postgres.DATABASE_URL, async (database) => {
    await seedCredentials(database, join(dataDir, "credentials.json"), environment);
    await seedCatalog(database);
  });

  await startShop(mode, environment);
  printAddresses(environment, dataDir);
}
