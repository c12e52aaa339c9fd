import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent } from "../bootstrap/files.js";
import { inTurn } from "../bootstrap/lock.js";
import { announce, ROOT, runVisibly } from "../bootstrap/setup.js";

export const NEXT_BIN = join(ROOT, "node_modules/next/dist/bin/next");

const STAMP = join(ROOT, ".next", "SOURCE_HASH");
const SOURCES = [
  "app",
  "components",
  "lib",
  "public/openapi.json",
  "instrumentation.ts",
  "proxy.ts",
  "next.config.js",
  "postcss.config.js",
  "tsconfig.json",
  "package-lock.json",
];

function hashSources(): string {
  const hash = createHash("sha256");
  function add(path: string): void {
    const file = join(ROOT, path);
    if (statSync(file).isFile()) hash.update(`${path}\0`).update(readFileSync(file));
    else for (const name of readdirSync(file).sort()) add(join(path, name));
  }
  SOURCES.forEach(add);
  return hash.digest("hex");
}

export function buildIfStale(): Promise<void> {
  return inTurn("build", async () => {
    const hash = hashSources();
    if (readIfPresent(STAMP) === hash) return;
    announce("Building the shop");
    const env = { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" };
    await runVisibly(process.execPath, [NEXT_BIN, "build"], env);
    writeFileSync(STAMP, hash);
  });
}
