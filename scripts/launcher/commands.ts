import type { Asked } from "../bootstrap/command-line.js";
import { buildIfStale } from "./build";
import { manageKeys } from "./keys-command";
import { launch } from "./launch";
import { withShutdown } from "./shutdown";

/** Takes what bootstrap/command-line.js has checked. */
export async function runCommand({ command, args, sandbox }: Asked): Promise<void> {
  if (command === "test") return (await import("../testing/run-tests")).runTests(args);
  if (command === "build") return buildIfStale();
  if (command === "keys") return manageKeys(args);
  if (command === "test-mail") return (await import("./test-mail")).sendTestMail(args);
  if (command !== "admin")
    return withShutdown(() => launch(command === "dev" ? "dev" : "start", sandbox));
  // It loads the embedded Postgres, which a shop on a real one should not carry.
  const { setAdmin } = await import("./set-admin");
  return withShutdown(() => setAdmin(args));
}
