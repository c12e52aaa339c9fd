import { sha256 } from "@/lib/platform/keys";
import { redis, script } from "@/lib/platform/redis";
import { PURPOSES, type Purpose } from "./code-flows";
import { SPEND_ALLOWANCE_LUA } from "./limits";
import { refused, throttled, type Outcome, type Refused, type Throttled } from "./outcome";
import { POLICY } from "./policy";

/**
 * Where the one pending code for an address and a purpose lives, beside its counters. They follow
 * the address and not the account, or a guesser would get a new budget with each new account.
 */
export type Slot = { address: string; purpose: Purpose };

export type CodeRecord = { address: string; expiresAt: number; verifier: string };
export type NewCode = CodeRecord & { id: string; digest: string; tries: number };

const { sends, wrongGuesses } = POLICY.code;

export function recordKey({ address, purpose }: Slot): string {
  // Hashed, because an address may hold the braces that mark a hash tag.
  return `code:{${sha256(address)}}:${purpose}`;
}

function budgetKey(slot: Slot): string {
  return `${recordKey(slot)}:wrong`;
}

function slotKeys(slot: Slot): string[] {
  const record = recordKey(slot);
  return [record, budgetKey(slot), `${record}:sends`];
}

/** The budget of wrong guesses outlives any one code, so asking for a new code buys no guesses. */
const OPEN_SLOT_LUA = `
  local record, wrong_guesses, sends = KEYS[1], KEYS[2], KEYS[3]
  if tonumber(redis.call("GET", wrong_guesses) or 0) >= ${wrongGuesses.count} then
    return { "wrong-guesses", redis.call("PTTL", wrong_guesses) }
  end
`;

const putScript = script<["stored"] | ["wrong-guesses" | "sends", waitMs: number]>(`
  ${OPEN_SLOT_LUA}
  ${SPEND_ALLOWANCE_LUA}
  local wait = spend_allowance(sends, ${sends.count}, ${sends.windowSeconds * 1000})
  if wait > 0 then return { "sends", wait } end

  local ttl = ARGV[1]
  redis.call("DEL", record)
  redis.call("HSET", record, unpack(ARGV, 2))
  redis.call("PEXPIRE", record, ttl)
  return { "stored" }
`);

/** Replaces the pending code, unless the address is out of sends or of wrong guesses. */
export async function putCode(slot: Slot, code: NewCode): Promise<{ ok: true } | Throttled> {
  const ttlMs = code.expiresAt - Date.now();
  const reply = await putScript(slotKeys(slot), [ttlMs, ...Object.entries(code).flat()]);
  if (reply[0] === "stored") return { ok: true };
  return throttled(reply[0], (reply[0] === "sends" ? sends : wrongGuesses).count, reply[1]);
}

type TakeReply =
  | ["matched", address: string, expiresAt: string, verifier: string]
  | ["wrong" | "out-of-tries" | "no-tries-left" | "none-pending"]
  | ["wrong-guesses", waitMs: number];

/** Digests are keyed, so the time that comparing them takes tells a guesser nothing. */
const takeScript = script<TakeReply>(`
  ${OPEN_SLOT_LUA}
  local guess = ARGV[1]
  local digest = redis.call("HGET", record, "digest")
  if not digest then
    return { redis.call("EXISTS", record) == 1 and "no-tries-left" or "none-pending" }
  end

  if digest == guess then
    local fields = redis.call("HMGET", record, "address", "expiresAt", "verifier")
    redis.call("DEL", record)
    return { "matched", fields[1] or "", fields[2] or "", fields[3] or "" }
  end

  if redis.call("INCR", wrong_guesses) == 1 then
    redis.call("EXPIRE", wrong_guesses, ${wrongGuesses.windowSeconds})
  end
  if redis.call("HINCRBY", record, "tries", -1) > 0 then return { "wrong" } end
  redis.call("HDEL", record, "digest", "id")
  return { "out-of-tries" }
`);

export type TakeFailure =
  Refused<"wrong" | "out-of-tries" | "no-tries-left" | "none-pending"> | Throttled;

/** Counts the try, compares and consumes in one step: one winner, and no guess past the cap. */
export async function takeCode(
  slot: Slot,
  digest: string,
): Promise<Outcome<CodeRecord, TakeFailure>> {
  const reply = await takeScript(slotKeys(slot), [digest]);
  if (reply[0] === "wrong-guesses") return throttled(reply[0], wrongGuesses.count, reply[1]);
  if (reply[0] !== "matched") return refused(reply[0]);
  const [, address, expiresAt, verifier] = reply;
  return { ok: true, address, expiresAt: Number(expiresAt), verifier };
}

export async function cancelCodes(address: string): Promise<void> {
  await redis().del(PURPOSES.map((purpose) => recordKey({ address, purpose })));
}

function budgetKeys(address: string): string[] {
  return PURPOSES.map((purpose) => budgetKey({ address, purpose }));
}

export async function isOutOfGuesses(address: string): Promise<boolean> {
  const counts = await redis().mget(budgetKeys(address));
  return counts.some((count) => Number(count) >= wrongGuesses.count);
}

export async function refillGuesses(address: string): Promise<void> {
  await redis().del(budgetKeys(address));
}
