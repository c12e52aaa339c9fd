import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { version } from "./command-line.js";
import { hashFiles } from "./files.js";
import { announce, ROOT, SetupError } from "./setup.js";

// Neither Next.js nor tsx compiles an app that lies inside node_modules, and that folder may be read-only.
// So an installed package runs from a copy in the user's cache, on the exact dependencies it was tested with.

/** npm packs no package-lock.json, so the `prepare` script leaves it here. */
const PACKED_LOCK = "scripts/packed-lock.json";

/** @returns {boolean} */
export function isInstalledPackage() {
  return !existsSync(join(ROOT, "package-lock.json"));
}

/** @returns {string} The folder of the copy, which is made once for each version. */
export function workingCopy() {
  if (!existsSync(join(ROOT, PACKED_LOCK))) {
    throw new SetupError(
      "This package was packed with --ignore-scripts, and lacks its lock file. Pack or install it again without that.",
    );
  }
  /** @type {string[]} */
  const files = [
    "package.json",
    ...JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).files,
  ];
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "otp-storefront");
  const folder = join(cache, `${version()}-${hashFiles(ROOT, files).slice(0, 12)}`);
  if (existsSync(folder)) return folder;

  announce(`Setting up in ${folder}`);
  try {
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    const draft = mkdtempSync(`${folder}.`);
    for (const file of files) cpSync(join(ROOT, file), join(draft, file), { recursive: true });
    copyFileSync(join(ROOT, PACKED_LOCK), join(draft, "package-lock.json"));
    // Another first start may have got there in the meantime.
    if (existsSync(folder)) rmSync(draft, { recursive: true });
    else renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder))
      throw new SetupError(`${error}\nSet XDG_CACHE_HOME to a folder that you can write to.`);
  }
  return folder;
}
