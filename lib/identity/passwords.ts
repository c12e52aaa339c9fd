import { hash, verify } from "@node-rs/argon2";
import pLimit from "p-limit";
import { randomSecret } from "@/lib/platform/keys";
import { perProcess } from "@/lib/platform/per-process";
import { POLICY } from "./policy";

const { minLength, maxLength, argon2, parallelHashes } = POLICY.password;

export const PASSWORD_RULE = `${minLength} to ${maxLength} characters, with a letter and a digit`;

const hashingSlots = perProcess("hashing-slots", () => pLimit(parallelHashes));
const decoyHash = perProcess("decoy-hash", () => hashPassword(randomSecret()));

/** The same password from any keyboard. Never trimmed: a space is a character like any other. */
function normalize(password: string): string {
  return password.normalize("NFKC");
}

export function isAcceptablePassword(typed: string): boolean {
  const password = normalize(typed);
  const { length } = [...password];
  const fits = length >= minLength && length <= maxLength && password.isWellFormed();
  return fits && /\p{L}/u.test(password) && /\p{Nd}/u.test(password);
}

/** Argon2id, which is the library's default variant. */
export function hashPassword(password: string): Promise<string> {
  const cost = { memoryCost: argon2.memoryKiB, timeCost: argon2.passes, parallelism: 1 };
  return hashingSlots()(() => hash(normalize(password), cost));
}

/** Does the same work when there is no hash, so that its time does not tell who has an account. */
export async function passwordMatches(stored: string | null, password: string): Promise<boolean> {
  const target = stored ?? (await decoyHash());
  const matches = await hashingSlots()(() => verify(target, normalize(password)));
  return matches && stored !== null && password.isWellFormed();
}
