import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { inTurn } from "../bootstrap/lock.js";
import { announce, CACHE_DIR, SetupError } from "../bootstrap/setup.js";

const run = promisify(execFile);

async function download(packages: string[], work: string): Promise<string[]> {
  for (const folder of ["lists/partial", "cache/archives/partial"]) {
    mkdirSync(join(work, folder), { recursive: true });
  }
  const ownFolders = [`-oDir::State::lists=${work}/lists`, `-oDir::Cache=${work}/cache`];
  const apt = (...args: string[]): Promise<{ stdout: string }> =>
    run("apt-get", [...ownFolders, "-oDebug::NoLocking=1", ...args], { cwd: work });

  await apt("update");
  // A simulated install names the dependencies that this machine lacks.
  const plan = await apt("--simulate", "--no-install-recommends", "install", ...packages);
  const missing = plan.stdout.match(/(?<=^Inst )\S+/gm) ?? [];
  await apt("download", ...new Set([...packages, ...missing]));
  return readdirSync(work).filter((file) => file.endsWith(".deb"));
}

/** Unpacks packages into a folder of ours, once. It needs no root, and changes nothing in the system. */
export function unpackDebianPackages(name: string, packages: string[]): Promise<string> {
  const root = join(CACHE_DIR, name);
  return inTurn(name, async () => {
    if (existsSync(root)) return root;
    announce(`Downloading the ${name} package into .cache`);
    const work = `${root}.download`;
    try {
      rmSync(work, { recursive: true, force: true });
      for (const file of await download(packages, work)) {
        await run("dpkg", ["-x", file, "root"], { cwd: work });
      }
      renameSync(join(work, "root"), root);
      return root;
    } catch (error) {
      throw new SetupError(`${error}\nInstall it with: sudo apt-get install ${packages.join(" ")}`);
    } finally {
      rmSync(work, { recursive: true, force: true });
    }
  });
}

/** The LD_LIBRARY_PATH under which an unpacked program finds the libraries that came with it. */
export function libraryPathOf(root: string): string {
  const folders = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.so(\.\d+)*$/.test(file))
    .map((file) => join(root, dirname(file)));
  return [...new Set(folders)].join(":");
}

/** Returns a script that runs an unpacked program with the libraries that came with it. */
export function wrapUnpacked(
  root: string,
  program: string,
  env: Record<string, string> = {},
): string {
  const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const variables = Object.entries({ ...env, LD_LIBRARY_PATH: libraryPathOf(root) })
    .map(([name, value]) => `${name}=${quote(value)}`)
    .join(" ");
  const wrapper = join(root, basename(program));
  const draft = `${wrapper}.${process.pid}`;
  writeFileSync(draft, `#!/bin/sh\n${variables} exec ${quote(join(root, program))} "$@"\n`, {
    mode: 0o755,
  });
  renameSync(draft, wrapper);
  return wrapper;
}
