import { existsSync } from "node:fs";
import { commandFor } from "../bootstrap/command-line.js";
import { SetupError } from "../bootstrap/setup.js";
import { loadEnvironment } from "./environment";
import { refuseNewerDataDir } from "./format-file";
import { generateSecrets, secretsPath, storedSecrets, type Secrets } from "./secrets";
import { writeJson } from "./stored-json";

function editStoredKeys(edit: (stored: Secrets) => Secrets): void {
  const { DATA_DIR, CODE_KEY, SIGNING_KEY } = loadEnvironment();
  if (CODE_KEY || SIGNING_KEY) {
    throw new SetupError(
      "CODE_KEY or SIGNING_KEY is set, so change the keys where you set them: see docs/deployment.md.",
    );
  }
  const path = secretsPath(DATA_DIR);
  if (!existsSync(path)) throw new SetupError(`There is no ${path}. Check DATA_DIR.`);
  refuseNewerDataDir(DATA_DIR);
  writeJson(path, edit(storedSecrets(DATA_DIR)), "replace");
}

function rotate(stored: Secrets): Secrets {
  if (stored.CODE_KEY_FALLBACK) {
    throw new SetupError(
      `The keys from before the last rotation are still accepted. First run: ${commandFor("keys", "retire")}`,
    );
  }
  return {
    ...generateSecrets(),
    AUTH_SECRET: stored.AUTH_SECRET,
    CODE_KEY_FALLBACK: stored.CODE_KEY,
    SIGNING_KEY_FALLBACK: stored.SIGNING_KEY,
  };
}

export function manageKeys(args: string[]): void {
  switch (args.join(" ")) {
    case "":
      for (const [name, value] of Object.entries(generateSecrets()))
        console.log(`${name}=${value}`);
      return;
    case "rotate":
      editStoredKeys(rotate);
      console.log(
        `The next start uses new keys, and still accepts the old ones.\nAfter 72 hours, run: ${commandFor("keys", "retire")}`,
      );
      return;
    case "retire":
      editStoredKeys(({ AUTH_SECRET, CODE_KEY, SIGNING_KEY }) => ({
        AUTH_SECRET,
        CODE_KEY,
        SIGNING_KEY,
      }));
      console.log("From the next start, only the current keys are accepted.");
      return;
    default:
      throw new SetupError("keys takes rotate, retire, or nothing.");
  }
}
