import { generateKeyPairSync } from "node:crypto";
import { join } from "node:path";
import { z } from "zod";
import type { Environment } from "@/lib/platform/environment";
import { randomSecret } from "@/lib/platform/keys";
import { readOrCreateJson } from "./stored-json";

const schema = z.object({ AUTH_SECRET: z.string(), CODE_KEY: z.string(), SIGNING_KEY: z.string() });

type Secrets = z.infer<typeof schema>;

function generateSecrets(): Secrets {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  return {
    AUTH_SECRET: randomSecret(),
    CODE_KEY: randomSecret(),
    SIGNING_KEY: privateKey.export({ format: "der", type: "pkcs8" }).toString("base64"),
  };
}

/** Each secret from the environment, or else the one that the first start generated. */
export function loadSecrets(dataDir: string, environment: Environment): Secrets {
  const stored = readOrCreateJson(join(dataDir, "secrets.json"), schema, generateSecrets);
  return {
    AUTH_SECRET: environment.AUTH_SECRET ?? stored.AUTH_SECRET,
    CODE_KEY: environment.CODE_KEY ?? stored.CODE_KEY,
    SIGNING_KEY: environment.SIGNING_KEY ?? stored.SIGNING_KEY,
  };
}
