import { dirname } from "node:path";
import { unpackDebianPackages, wrapUnpacked } from "@/scripts/launcher/debian-packages";
import { findOnPath } from "@/scripts/launcher/processes";

/** A PATH that has curl on it. */
export async function pathWithCurl() {
  const curl =
    findOnPath("curl") ??
    wrapUnpacked(await unpackDebianPackages("curl", ["curl"]), "usr/bin/curl");
  return `${process.env.PATH}:${dirname(curl)}`;
}
