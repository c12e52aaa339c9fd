import { readdirSync } from "node:fs";
import { join } from "node:path";
import { unpackDebianPackages } from "@/scripts/launcher/debian-packages";

/**
 * The variables under which a process and all that it starts, Redis and Postgres too, find it to be `time`,
 * with the clock running on from there. libfaketime would do the same, but hangs Debian's Redis.
 */
export async function clockAt(time) {
  const root = await unpackDebianPackages("datefudge", ["datefudge"]);
  const library = readdirSync(root, { recursive: true }).find((file) =>
    file.endsWith("/datefudge.so"),
  );
  return {
    LD_PRELOAD: join(root, library),
    DATEFUDGE: `${Math.floor((Date.now() - time) / 1000)}`,
  };
}
