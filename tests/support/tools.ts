import { dirname } from "node:path";
import { unpackDebianPackages, wrapUnpacked } from "@/scripts/launcher/debian-packages";
import { findOnPath } from "@/scripts/launcher/processes";

/** The machine's own program, or else Debian's package of that name. */
export async function findTool(name) {
  return (
    findOnPath(name) ?? wrapUnpacked(await unpackDebianPackages(name, [name]), `usr/bin/${name}`)
  );
}

export async function pathWithCurl() {
  return `${process.env.PATH}:${dirname(await findTool("curl"))}`;
}
