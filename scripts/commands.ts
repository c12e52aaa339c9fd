import { buildIfStale } from "./launcher/build";
import { manageKeys } from "./launcher/keys-command";
import { launch } from "./launcher/launch";
import { withShutdown } from "./launcher/shutdown";
import { runTests } from "./testing/run-tests";

/** Takes what bootstrap/command-line.js has checked. */
export async function runCommand(command: string, args: string[]): Promise<void> {
  if (command === "test") return runTests(args);
  if (command === "build") return buildIfStale();
  if (command === "keys") return manageKeys(args);
  if (command === "test-mail") return (await import("./launcher/test-mail")).sendTestMail(args);
  if (command !== "admin") return withShutdown(() => launch(command === "dev" ? "dev" : "start"));
  // It loads the embedded Postgres, which a shop on a real one should not carry.
  const { setAdmin } = await import("./launcher/set-admin");
  return withShutdown(() => setAdmin(args));
}
