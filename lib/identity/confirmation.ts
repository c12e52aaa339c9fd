import { sql } from "drizzle-orm";
import { audit } from "./audit";
import { redeemCode, sendCode, type Challenge, type CodeFailure } from "./codes";
import { admit } from "./limits";
import { checkPassword } from "./lockout";
import { refused, type Caller, type Refused, type Throttled } from "./outcome";
import type { ShopperSession } from "./sessions";
import { save, type Columns, type SaveFailure } from "./shopper-writes";
import { canBeMailed, type Shopper } from "./shoppers";

// Before a change that would outlive a stolen session, the shopper shows the password or a fresh code.

export type ConfirmationFailure =
  Refused<"wrong-password" | "bad-address"> | CodeFailure | SaveFailure;

type Confirmed = { ok: true } | ConfirmationFailure;

function challengeFor({ id, shopper }: ShopperSession): Challenge {
  return { flow: "shop-confirm", address: shopper.email, owner: shopper, onlyFor: [id] };
}

async function noteConfirmation(
  shopper: Shopper,
  shown: "password" | "code",
  caller: Caller,
): Promise<Confirmed> {
  const proof: Columns = shown === "code" ? { emailVerified: true } : {};
  const saved = await save(shopper, { ...proof, confirmedAt: sql`now()` });
  if (saved.ok) await audit("confirmed", shopper.id, caller, shown);
  return saved;
}

export async function confirmWithPassword(
  { shopper }: ShopperSession,
  password: string,
  caller: Caller,
): Promise<Confirmed> {
  const admitted = await admit(caller.ip);
  if (!admitted.ok) return admitted;
  const checked = await checkPassword(shopper, password, caller);
  return checked.ok ? noteConfirmation(shopper, "password", caller) : checked;
}

export async function sendConfirmationCode(
  session: ShopperSession,
  caller: Caller,
): Promise<{ ok: true } | Refused<"bad-address"> | Throttled> {
  const admitted = await admit(caller.ip);
  if (!admitted.ok) return admitted;
  if (!(await canBeMailed(session.shopper))) return refused("bad-address");
  return sendCode(challengeFor(session), { profile: session.shopper, caller });
}

/** The code proves the account's address too. */
export async function confirmWithCode(
  session: ShopperSession,
  code: string,
  caller: Caller,
): Promise<Confirmed> {
  const admitted = await admit(caller.ip);
  if (!admitted.ok) return admitted;
  const redeemed = await redeemCode(challengeFor(session), code, caller);
  return redeemed.ok ? noteConfirmation(session.shopper, "code", caller) : redeemed;
}
