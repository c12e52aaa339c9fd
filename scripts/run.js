// The entry of `npm start`, `npm test`, and the dev, build and admin scripts. It and ./bootstrap run
// before anything is installed, so they are plain JavaScript and import only Node's own modules.
import { join } from "node:path";
import { installDependencies } from "./bootstrap/install.js";
import { describeFailure, ROOT } from "./bootstrap/setup.js";

try {
  await installDependencies();
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: join(ROOT, "tsconfig.json") });
  const { runCommand } = await import("./commands");
  await runCommand(process.argv[2], process.argv.slice(3));
} catch (error) {
  console.error(describeFailure(error));
  process.exit(1);
}
