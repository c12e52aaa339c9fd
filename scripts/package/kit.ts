import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashFiles, readIfPresent } from "../bootstrap/files.js";
import { inTurn } from "../bootstrap/lock.js";
import { ROOT, runQuietly } from "../bootstrap/setup.js";

const FOLDER = join(ROOT, "dist/kit");
const STAMP = join(FOLDER, "SOURCE_HASH");

/** As CommonJS, which both kinds of project can import, so that there is only one copy of it. */
export function compileKit(): Promise<void> {
  return inTurn("kit", async () => {
    const hash = hashFiles(ROOT, ["kit"]);
    if (readIfPresent(STAMP) === hash) return;
    rmSync(FOLDER, { recursive: true, force: true });
    await runQuietly("node_modules/.bin/tsc", ["--project", "kit/tsconfig.build.json"]);
    writeFileSync(join(FOLDER, "package.json"), '{ "type": "commonjs" }\n');
    writeFileSync(STAMP, hash);
  });
}
