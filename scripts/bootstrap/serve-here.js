import { fork } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { readEnvFile } from "./env-file.js";
import { HEAP_FLAGS } from "./heap-flags.js";
import { launcherScript, ROOT, SetupError } from "./setup.js";

// With no store to look after, a launcher would only wait, and hold 95 MB for it. So a child does the
// launcher's work and ends, and this process, which has loaded next to nothing, becomes the shop.

/** @typedef {import("../launcher/launch").ShopPlan} ShopPlan */
/** @typedef {import("./command-line.js").SandboxFlags} SandboxFlags */

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const READY_TIMEOUT_MS = 120_000;

/** @returns {boolean} */
export function hasOutsideStores() {
  const { DATABASE_URL, REDIS_URL } = { ...readEnvFile(".env"), ...process.env };
  return Boolean(DATABASE_URL?.trim() && REDIS_URL?.trim());
}

/**
 * @param {SandboxFlags} [sandbox]
 * @returns {Promise<ShopPlan>}
 */
async function prepareInChild(sandbox) {
  const { path, execArgv } = launcherScript("prepare");
  const child = fork(path, sandbox ? [JSON.stringify(sandbox)] : [], {
    execArgv,
    env: { ...process.env, TSX_TSCONFIG_PATH: join(ROOT, "tsconfig.json") },
  });
  const stop = child.kill.bind(child, "SIGTERM");
  for (const signal of SIGNALS) process.on(signal, stop);
  /** @type {ShopPlan | undefined} */
  let plan;
  child.on("message", (message) => (plan = /** @type {ShopPlan} */ (message)));
  const [status] = await once(child, "close");
  for (const signal of SIGNALS) process.off(signal, stop);
  // The child has said why.
  return plan && !child.killed ? plan : process.exit(status ?? 1);
}

/**
 * @param {string} url
 * @returns {Promise<boolean>}
 */
function answers(url) {
  return new Promise((resolve) =>
    get(url, { agent: false }, (response) => resolve(response.resume().statusCode === 200)).on(
      "error",
      () => resolve(false),
    ),
  );
}

/**
 * @param {SandboxFlags} [sandbox]
 * @returns {Promise<void>}
 */
export async function serveHere(sandbox) {
  const { cwd, env, next, healthUrl, readyText } = await prepareInChild(sandbox);
  Object.assign(process.env, env);
  process.chdir(cwd);
  process.argv = [process.execPath, ...next];
  for (const flag of HEAP_FLAGS) setFlagsFromString(flag);
  await import("./no-banner.js");
  await import(pathToFileURL(next[0] ?? "").href);

  const deadline = Date.now() + READY_TIMEOUT_MS;
  while (!(await answers(healthUrl))) {
    if (Date.now() > deadline)
      throw new SetupError("The shop did not start. See its output above.");
    await sleep(100);
  }
  process.stdout.write(readyText);
}
