import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { announce, runVisibly, SetupError } from "../bootstrap/setup.js";
import { unpackDebianPackages } from "../launcher/debian-packages";
import { findOnPath } from "../launcher/processes";

/** `bin` holds `initdb` and `postgres`. For an unpacked package it is relative to `unpackedIn`. */
type PostgresPrograms = { bin: string; unpackedIn?: string };

const DEBIAN_VERSIONS = "usr/lib/postgresql";
const HOMEBREW_FORMULA = "postgresql@18";

/** Debian keeps the server off PATH, in a folder for each version. The client alone has one too. */
function newestDebianBin(root: string): string | undefined {
  const folder = join(root, DEBIAN_VERSIONS);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(DEBIAN_VERSIONS, version, "bin"))
    .find((bin) => existsSync(join(root, bin, "postgres")));
}

async function homebrewBin(): Promise<string> {
  const prefix = execFileSync("brew", ["--prefix", HOMEBREW_FORMULA], { encoding: "utf8" });
  const bin = join(prefix.trim(), "bin");
  if (!existsSync(bin)) {
    announce("Installing Postgres with Homebrew");
    await runVisibly("brew", ["install", HOMEBREW_FORMULA]);
  }
  return bin;
}

/** A Postgres server that is already here, else Debian's package, else Homebrew's. */
export async function findPostgres(): Promise<PostgresPrograms> {
  const onPath = findOnPath("postgres");
  if (onPath) return { bin: dirname(realpathSync(onPath)) };
  const installed = newestDebianBin("/");
  if (installed) return { bin: join("/", installed) };
  if (findOnPath("apt-get")) {
    const unpackedIn = await unpackDebianPackages("postgres", ["postgresql"]);
    const bin = newestDebianBin(unpackedIn);
    if (bin) return { bin, unpackedIn };
  }
  if (process.platform === "darwin" && findOnPath("brew")) return { bin: await homebrewBin() };
  throw new SetupError("The tests need a Postgres server. Install one, with `postgres` on PATH.");
}
