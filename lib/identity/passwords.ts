import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { hash, verify } from "@node-rs/argon2";
import pLimit from "p-limit";
import { randomSecret } from "@/lib/platform/keys";
import { overloaded } from "@/lib/platform/outage";
import { perProcess } from "@/lib/platform/per-process";
import { POLICY } from "./policy";

const { argon2, waitingHashesPerThread, turnAwayMs } = POLICY.password;
const COST = { memoryCost: argon2.memoryKiB, timeCost: argon2.passes, parallelism: 1 };

/** A flood of logins leaves the other routes a core, and two of Node's four worker threads. */
const THREADS = availableParallelism() > 2 ? 2 : 1;

const hashingSlots = perProcess("hashing-slots", () => pLimit(THREADS));
const decoyHash = perProcess("decoy-hash", () => hash(randomSecret(), COST));

async function inTurn<T>(hashing: () => Promise<T>): Promise<T> {
  if (hashingSlots().pendingCount < THREADS * waitingHashesPerThread)
    return hashingSlots()(hashing);
  // A prompt refusal would only bring the next request sooner.
  await sleep(turnAwayMs);
  throw overloaded("passwords");
}

/** The same password from any keyboard. Never trimmed: a space is a character like any other. */
export function normalizePassword(password: string): string {
  return password.normalize("NFKC");
}

/** Argon2id, which is the library's default variant. */
export function hashPassword(password: string): Promise<string> {
  return inTurn(() => hash(normalizePassword(password), COST));
}

/** Does the same work when there is no hash, so that its time does not tell who has an account. */
export async function passwordMatches(stored: string | null, password: string): Promise<boolean> {
  const target = stored ?? (await decoyHash());
  const matches = await inTurn(() => verify(target, normalizePassword(password)));
  return matches && stored !== null && password.isWellFormed();
}
