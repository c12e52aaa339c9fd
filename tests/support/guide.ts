import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

export const EXAMPLES = [
  ...readFileSync("docs/integrators.md", "utf8").matchAll(/^```js\n(\/\/ (\S+)\n.*?)^```/gms),
].map(([, source, name]) => ({ name, source }));

/** Saves the guide's examples under the project, where their imports resolve. */
export function saveExamples(extraFiles = {}) {
  mkdirSync(".cache", { recursive: true });
  const folder = resolve(mkdtempSync(".cache/guide-"));
  const files = {
    ...Object.fromEntries(EXAMPLES.map(({ name, source }) => [name, source])),
    ...extraFiles,
  };
  for (const [name, source] of Object.entries(files)) writeFileSync(join(folder, name), source);
  return folder;
}

export async function runNode(folder, args, env) {
  const options = {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, ...env },
    timeout: 50_000,
  };
  return (await promisify(execFile)(process.execPath, args, options)).stdout;
}
