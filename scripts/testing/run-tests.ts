import { SetupError, announce, runVisibly } from "../bootstrap/setup.js";
import { buildIfStale } from "../launcher/build";
import { findRedis } from "../launcher/redis-server";
import { findChromium } from "./chromium";
import { findPostgres } from "./postgres";

function vitest(project: string): (args: string[]) => Promise<void> {
  return (args) => runVisibly("npx", ["vitest", "run", "--project", project, ...args]);
}

const SUITES: Record<string, (args: string[]) => Promise<void>> = {
  server: vitest("server"),
  browser: async (args) =>
    runVisibly("npx", ["playwright", "test", ...args], { CHROMIUM_PATH: await findChromium() }),
  faults: vitest("faults"),
  package: vitest("package"),
};

/** `npm test` runs all suites. `npm test -- server login` runs one, with arguments for its runner. */
export async function runTests([only, ...args]: string[]): Promise<void> {
  const suites = Object.entries(SUITES).filter(([name]) => !only || name === only);
  if (suites.length === 0)
    throw new SetupError(`The suites are ${Object.keys(SUITES).join(", ")}.`);
  await findRedis();
  await findPostgres();
  await buildIfStale();
  for (const [name, run] of suites) {
    announce(`Running the ${name} tests`);
    await run(args);
  }
}
