import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent } from "../bootstrap/files.js";
import { announce, runVisibly } from "../bootstrap/setup.js";
import { unpackDebianPackages, wrapUnpacked } from "../launcher/debian-packages";
import { findOnPath } from "../launcher/processes";

const SHELL = "chromium-headless-shell";

async function unpackChromium(): Promise<string> {
  const root = await unpackDebianPackages(SHELL, [SHELL, "fonts-liberation"]);
  // A machine with no browser often has no fonts either.
  const fonts = join(root, "fonts.conf");
  const folders = `<dir>/usr/share/fonts</dir><dir>${root}/usr/share/fonts</dir>`;
  writeFileSync(
    fonts,
    `<fontconfig>${folders}<cachedir>${root}/font-cache</cachedir></fontconfig>`,
  );
  return wrapUnpacked(root, `usr/lib/chromium/${SHELL}`, { FONTCONFIG_FILE: fonts });
}

/**
 * Chromium's headless shell, which opens a page in a fraction of the whole browser's time: Debian's
 * package, or elsewhere a browser that is already here, or Playwright's own download.
 */
export async function findChromium(): Promise<string> {
  const known = process.env.CHROMIUM_PATH || findOnPath(SHELL);
  if (known) return known;
  // Ubuntu's package only points to a snap.
  if (/^ID=debian$/m.test(readIfPresent("/etc/os-release") ?? "")) return unpackChromium();

  const installed = findOnPath("chromium", "google-chrome");
  if (installed) return installed;
  const playwrightsOwn = (await import("@playwright/test")).chromium.executablePath();
  if (existsSync(playwrightsOwn)) return playwrightsOwn;
  announce("Downloading Chromium");
  await runVisibly("npx", ["playwright", "install", "--no-shell", "chromium"]);
  return playwrightsOwn;
}
