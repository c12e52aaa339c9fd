import { hash, verify } from "@node-rs/argon2";
import pLimit from "p-limit";
import { randomSecret } from "@/lib/platform/keys";
import { perProcess } from "@/lib/platform/per-process";
import { POLICY } from "./policy";

const { argon2, parallelHashes } = POLICY.password;

const hashingSlots = perProcess("hashing-slots", () => pLimit(parallelHashes));
const decoyHash = perProcess("decoy-hash", () => hashPassword(randomSecret()));

/** The same password from any keyboard. Never trimmed: a space is a character like any other. */
export function normalizePassword(password: string): string {
  return password.normalize("NFKC");
}

/** Argon2id, which is the library's default variant. */
export function hashPassword(password: string): Promise<string> {
  const cost = { memoryCost: argon2.memoryKiB, timeCost: argon2.passes, parallelism: 1 };
  return hashingSlots()(() => hash(normalizePassword(password), cost));
}

/** Does the same work when there is no hash, so that its time does not tell who has an account. */
export async function passwordMatches(stored: string | null, password: string): Promise<boolean> {
  const target = stored ?? (await decoyHash());
  const matches = await hashingSlots()(() => verify(target, normalizePassword(password)));
  return matches && stored !== null && password.isWellFormed();
}
