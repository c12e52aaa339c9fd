// Fills dist/, for `npm pack` and for an install from git.
import { relative } from "node:path";
import { installDependencies, loadTypeScript } from "../bootstrap/install.js";
import { describeFailure, ROOT } from "../bootstrap/setup.js";

// For a git URL npm runs only `prepare`, which it also runs after each install in this folder.
const { npm_lifecycle_event: event, INIT_CWD = ROOT } = process.env;
if (event === "prepare" && !relative(ROOT, INIT_CWD).startsWith("..")) process.exit(0);

// `npm pack` prints the tarball's name there, and scripts read it.
console.log = console.error;
try {
  await installDependencies();
  await loadTypeScript();
  await (await import("./dist")).writeDist();
} catch (error) {
  console.error(describeFailure(error));
  process.exit(1);
}
