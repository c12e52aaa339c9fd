import { SetupError } from "./bootstrap/setup.js";
import { buildIfStale } from "./launcher/build";
import { launch } from "./launcher/launch";
import { setAdmin } from "./launcher/set-admin";
import { withShutdown } from "./launcher/shutdown";
import { runTests } from "./testing/run-tests";

export async function runCommand(command: string | undefined, args: string[]): Promise<void> {
  if (command === "test") return runTests(args);
  if (command === "admin") return withShutdown(() => setAdmin(args));
  if (args.length > 0) {
    throw new SetupError(
      `Unknown argument ${args[0]}. Settings go in the environment: PORT=4000 npm start`,
    );
  }
  if (command === "start" || command === "dev") return withShutdown(() => launch(command));
  if (command === "build") return buildIfStale();
  throw new SetupError("The commands are start, dev, build, admin and test.");
}
