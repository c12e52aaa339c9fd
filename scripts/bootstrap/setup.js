import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** False for an installed package or an image, which have no tests and need no development tools. */
export const IS_CHECKOUT = existsSync(join(ROOT, "tests"));

/** Downloads and locks. All of it can be deleted while nothing runs. */
export const CACHE_DIR = join(ROOT, ".cache");

/** A problem that the user can put right. It is printed as it is, with no stack. */
export class SetupError extends Error {}

/**
 * @param {unknown} error
 * @returns {unknown} What to print.
 */
export function describeFailure(error) {
  return error instanceof SetupError ? `\n${error.message}` : error;
}

/** @param {string} step */
export function announce(step) {
  console.log(`▸ ${step}`);
}

// Becomes the command, and leaves a watcher on a pipe from us. The pipe closes however we die,
// even by `kill -9`, and the watcher then ends the command.
export const TETHER =
  'exec 3<&0; (read _ <&3; kill $$) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-';

/**
 * Runs a command in the project's folder, and shows its output. It ends if we do.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 * @returns {Promise<void>}
 */
export async function runVisibly(command, args, env) {
  const child = spawn("/bin/sh", ["-c", TETHER, "sh", command, ...args], {
    cwd: ROOT,
    stdio: ["pipe", "inherit", "inherit"],
    env: { ...process.env, ...env },
  });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new SetupError(`Failed: ${[command, ...args].join(" ")}`);
}
