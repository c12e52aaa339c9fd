#!/usr/bin/env node
// The `otp-storefront` command, and the entry of `npm start`, `npm test` and the like. It and ./bootstrap
// run before anything is installed, so they are plain JavaScript and import only Node's own modules.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readCommandLine } from "./bootstrap/command-line.js";
import { installDependencies } from "./bootstrap/install.js";
import { hasOutsideStores, serveHere } from "./bootstrap/serve-here.js";
import { describeFailure, ROOT } from "./bootstrap/setup.js";
import { isInstalledPackage, workingCopy } from "./bootstrap/working-copy.js";

/** @returns {Promise<void>} */
async function main() {
  const asked = readCommandLine(process.argv.slice(2));
  if ("print" in asked) return console.log(asked.print);
  if (isInstalledPackage())
    return import(pathToFileURL(join(workingCopy(), "scripts/run.js")).href);

  Object.assign(process.env, asked.env);
  await installDependencies();
  if (asked.command === "start" && hasOutsideStores()) return serveHere();
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: join(ROOT, "tsconfig.json") });
  const { runCommand } = await import("./commands");
  await runCommand(asked.command, asked.args);
}

try {
  await main();
} catch (error) {
  console.error(describeFailure(error));
  process.exit(1);
}
