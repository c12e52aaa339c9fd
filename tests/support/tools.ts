import { dirname } from "node:path";
import { unpackDebianPackages, wrapUnpacked } from "@/scripts/launcher/debian-packages";
import { findOnPath } from "@/scripts/launcher/processes";

/** The machine's own program, or else Debian's package of that name. */
export async function findTool(name, folder = "usr/bin") {
  return (
    findOnPath(name) ?? wrapUnpacked(await unpackDebianPackages(name, [name]), `${folder}/${name}`)
  );
}

export async function pathWithCurl() {
  return `${process.env.PATH}:${dirname(await findTool("curl"))}`;
}
