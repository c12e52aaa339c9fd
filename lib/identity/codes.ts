import { randomInt, randomUUID } from "node:crypto";
import { queueEmailRequested } from "@/lib/delivery/events";
import { queueMail } from "@/lib/delivery/mailer";
import { equalSecrets, mac } from "@/lib/platform/keys";
import { CODE_FLOWS, type CodeFlow } from "./code-flows";
import { putCode, recordKey, takeCode, type Slot, type TakeFailure } from "./code-store";
import { audit } from "./audit";
import { admitSend, countFailure, refundSend } from "./limits";
import { refused, type Caller, type Outcome, type Refused, type Throttled } from "./outcome";
import { POLICY } from "./policy";
import { settings } from "./settings";
import type { Shopper } from "./shoppers";

/** What a code is for. Whoever enters it must present the same. */
export type Challenge = {
  flow: CodeFlow;
  address: string;
  /** The account's session epoch is part of the code, so whatever ends sessions ends codes too. */
  owner: Pick<Shopper, "id" | "sessionEpoch">;
  /** The one pending sign-in that the code finishes. To any other, it is a wrong code. */
  pendingId?: string;
  /** Whatever else must not change between asking and entering, such as the client. */
  boundTo: string[];
};

export type Recipient = { firstName: string | null; caller: Caller; locale?: string };

export type CodeFailure = TakeFailure | Refused<"expired" | "verifier-mismatch">;

function slotOf({ flow, address }: Challenge): Slot {
  return { address, purpose: CODE_FLOWS[flow].purpose };
}

function digestOf({ flow, owner, pendingId = "" }: Challenge, code: string): string {
  return mac("code", flow, owner.id, owner.sessionEpoch, pendingId, code);
}

/** Someone who can write to Redis can neither extend a code nor move it to another address. */
function verifierOf(
  challenge: Challenge,
  digest: string,
  address: string,
  expiresAt: number,
): string {
  return mac("code-verifier", digest, address, expiresAt, ...challenge.boundTo);
}

export function generateCode(digits: number): string {
  return String(randomInt(10 ** digits)).padStart(digits, "0");
}

/**
 * Makes a code, which cancels the pending one, and queues its mail. With no recipient it does all but
 * the mailing, so that an unknown address meets the same limits as a known one.
 */
export async function sendCode(
  challenge: Challenge,
  recipient: Recipient | null,
): Promise<{ ok: true } | Throttled> {
  const { purpose, digits, tries, ttlSeconds, template } = CODE_FLOWS[challenge.flow];
  const { address, owner } = challenge;
  // Counted for the account too, or one shopper could mail any number of addresses in turn.
  const allowed = await admitSend(owner.id, purpose, POLICY.code.sends);
  if (!allowed.ok) return allowed;

  const id = randomUUID();
  const code = generateCode(digits);
  const digest = digestOf(challenge, code);
  const expiresAt = Date.now() + ttlSeconds() * 1000;
  const verifier = verifierOf(challenge, digest, address, expiresAt);
  const slot = slotOf(challenge);
  const stored = await putCode(slot, { id, digest, tries, address, expiresAt, verifier });
  if (!stored.ok) {
    await refundSend(owner.id, purpose);
    return stored;
  }

  if (!recipient) return { ok: true };

  const { firstName, caller, locale } = recipient;
  const values = { firstName, code, minutes: Math.ceil(ttlSeconds() / 60) };
  const isMailed = purpose === "verify-email" || (await settings()).loginCodeMail;
  await (isMailed ? queueMail : queueEmailRequested)(
    { template, shopperId: owner.id, to: address, channel: caller.channel, locale, values },
    { expiresAt, record: { key: recordKey(slot), id } },
  );
  await audit("code-sent", owner.id, caller, purpose);
  return { ok: true };
}

type Redeemed = Outcome<{ address: string }, CodeFailure>;

/** Spends one try. A match uses the code up, and tells which address it has proven. */
export async function redeemCode(
  challenge: Challenge,
  code: string,
  caller: Caller,
): Promise<Redeemed> {
  const redeemed = await compare(challenge, code);
  if (redeemed.ok) return redeemed;
  await countFailure(caller.ip);
  await audit("code-refused", challenge.owner.id, caller, redeemed.reason);
  return redeemed;
}

async function compare(challenge: Challenge, code: string): Promise<Redeemed> {
  const digest = digestOf(challenge, code);
  const record = await takeCode(slotOf(challenge), digest);
  if (!record.ok) return record;

  const { address, expiresAt, verifier } = record;
  const expected = verifierOf(challenge, digest, address, expiresAt);
  if (!equalSecrets(verifier, expected)) return refused("verifier-mismatch");
  if (Date.now() >= expiresAt) return refused("expired");
  return { ok: true, address };
}
