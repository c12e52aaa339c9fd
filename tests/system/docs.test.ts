import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { unpackDebianPackages, wrapUnpacked } from "@/scripts/launcher/debian-packages";
import { findOnPath } from "@/scripts/launcher/processes";
import { appForFile } from "../support/app-for-file";

const app = appForFile();

test.each(["slas-api.md", "kibo-api.md"])(
  "the curl examples of %s run as written, and print what they say",
  async (page) => {
    const blocks = readFileSync(`docs/${page}`, "utf8").matchAll(/^```sh\n(.*?)^```/gms);
    const script = [...blocks].map(([, commands]) => commands).join("");
    const curl =
      findOnPath("curl") ??
      wrapUnpacked(await unpackDebianPackages("curl", ["curl"]), "usr/bin/curl");
    const env = { PATH: `${process.env.PATH}:${dirname(curl)}`, DATA_DIR: app.dataDir };
    const { stdout } = await promisify(execFile)("sh", ["-ec", script], { env });

    const promised = script.match(/(?<=^# prints: ).*/gm);
    expect(promised.length).toBeGreaterThan(2);
    expect(stdout.trim().split("\n")).toEqual(promised);
  },
);
