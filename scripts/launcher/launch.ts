import { mkdirSync } from "node:fs";
import { isIPv6 } from "node:net";
import { join, resolve } from "node:path";
import { hasMailProvider, parseEnvironment, type Environment } from "@/lib/platform/environment";
import { hasCode } from "../bootstrap/files.js";
import { announce, describeFailure, ROOT, SetupError } from "../bootstrap/setup.js";
import { buildIfStale, NEXT_BIN } from "./build";
import { readEnvFile } from "./env-file";
import { freePort, startChild, waitUntilReady } from "./processes";
import { loadSecrets } from "./secrets";
import { shutDown, shutDownOnSignals, supervise } from "./shutdown";
import { lockDataDir, openPostgres, openRedis } from "./stores";

type Mode = "start" | "dev";

function checkEnvironment(variables: NodeJS.ProcessEnv): Environment {
  const parsed = parseEnvironment(variables);
  if (parsed.ok) return parsed.environment;
  throw new SetupError(parsed.problems.map((problem) => `Cannot start: ${problem}.`).join("\n"));
}

async function checkPort({ PORT, HOST }: Environment): Promise<void> {
  try {
    await freePort(PORT, HOST);
  } catch (error) {
    throw new SetupError(
      hasCode(error, "EADDRINUSE")
        ? `PORT ${PORT} is in use. Choose another, as in: PORT=${PORT + 1} npm start`
        : `Cannot listen on HOST ${HOST} and PORT ${PORT}: ${error}`,
    );
  }
}

function makeDataDir({ DATA_DIR }: Environment): string {
  try {
    mkdirSync(DATA_DIR, { recursive: true, mode: 0o700 });
    return resolve(DATA_DIR);
  } catch (error) {
    throw new SetupError(`DATA_DIR cannot be used: ${error}`);
  }
}

async function startShop(
  mode: Mode,
  { PORT, HOST }: Environment,
  env: NodeJS.ProcessEnv,
): Promise<void> {
  announce("Starting the shop");
  const command = [process.execPath, NEXT_BIN, mode, "--port", `${PORT}`, "--hostname", HOST];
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
  Credentials  ${join(dataDir, "credentials.json")}
`);
}

export async function launch(mode: Mode): Promise<void> {
  shutDownOnSignals();
  try {
    const variables = { ...readEnvFile(".env"), ...process.env };
    const environment = checkEnvironment(variables);
    await checkPort(environment);
    const dataDir = makeDataDir(environment);
    lockDataDir(dataDir, environment);
    if (mode === "start") await buildIfStale();
    await startShop(mode, environment, {
      ...variables,
      ...loadSecrets(dataDir, environment),
      ...(await openRedis(dataDir, environment)),
      ...(await openPostgres(dataDir, environment)),
      NODE_ENV: mode === "start" ? "production" : "development",
      NEXT_TELEMETRY_DISABLED: "1",
    });
    printAddresses(environment, dataDir);
  } catch (error) {
    console.error(describeFailure(error));
    await shutDown(1);
  }
}
