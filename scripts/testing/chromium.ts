import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent } from "../bootstrap/files.js";
import { announce, runVisibly } from "../bootstrap/setup.js";
import { unpackDebianPackages, wrapUnpacked } from "../launcher/debian-packages";
import { findOnPath } from "../launcher/processes";

async function unpackChromium(): Promise<string> {
  const root = await unpackDebianPackages("chromium", ["chromium", "fonts-liberation"]);
  // A machine with no browser often has no fonts either.
  const fonts = join(root, "fonts.conf");
  const folders = `<dir>/usr/share/fonts</dir><dir>${root}/usr/share/fonts</dir>`;
  writeFileSync(
    fonts,
    `<fontconfig>${folders}<cachedir>${root}/font-cache</cachedir></fontconfig>`,
  );
  return wrapUnpacked(root, "usr/lib/chromium/chromium", { FONTCONFIG_FILE: fonts });
}

/** A browser that is already here, else Debian's package, else Playwright's own download. */
export async function findChromium(): Promise<string> {
  const known = process.env.CHROMIUM_PATH || findOnPath("chromium", "google-chrome");
  if (known) return known;
  const playwrightsOwn = (await import("@playwright/test")).chromium.executablePath();
  if (existsSync(playwrightsOwn)) return playwrightsOwn;

  // Ubuntu's package only points to a snap.
  if (/^ID=debian$/m.test(readIfPresent("/etc/os-release") ?? "")) return unpackChromium();
  announce("Downloading Chromium");
  await runVisibly("npx", ["playwright", "install", "--no-shell", "chromium"]);
  return playwrightsOwn;
}
