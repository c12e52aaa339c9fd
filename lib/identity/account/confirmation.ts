import { sql } from "drizzle-orm";
import { redeemCode, sendCode, type Challenge, type CodeFailure } from "../codes/codes";
import { audit } from "../guards/audit";
import { admit } from "../guards/limits";
import { refused, type Caller, type Refused, type Throttled } from "../rules/outcome";
import type { ShopperSession } from "../sessions/sessions";
import { checkPassword } from "../shoppers/lockout";
import { canBeMailed, type Shopper } from "../shoppers/shoppers";
import { save, type Columns, type SaveFailure } from "./shopper-writes";

// Before an action that a stolen session must not be enough for, the shopper shows the password or a fresh code.

export type ConfirmationFailure =
  Refused<"wrong-password" | "bad-address"> | CodeFailure | SaveFailure;

type Confirmed = { ok: true } | ConfirmationFailure;

/** The mail says which it is for, and the code confirms no other. */
export type SensitiveAction = "contact" | "checkout" | "data" | "passkey";

function challengeFor({ id, shopper }: ShopperSession, action: SensitiveAction): Challenge {
  return { flow: "shop-confirm", address: shopper.email, owner: shopper, onlyFor: [id, action] };
}

async function noteConfirmation(
  shopper: Shopper,
  shown: "password" | "code",
  caller: Caller,
  proof: Columns = {},
): Promise<Confirmed> {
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
  action: SensitiveAction,
  caller: Caller,
): Promise<{ ok: true } | Refused<"bad-address"> | Throttled> {
  const admitted = await admit(caller.ip);
  if (!admitted.ok) return admitted;
  if (!(await canBeMailed(session.shopper))) return refused("bad-address");
  return sendCode(challengeFor(session, action), {
    profile: session.shopper,
    caller,
    values: { action },
  });
}

/** The code proves the account's address too, which `marksAddress` records. */
export async function confirmWithCode(
  session: ShopperSession,
  { action, code, marksAddress }: { action: SensitiveAction; code: string; marksAddress: boolean },
  caller: Caller,
): Promise<Confirmed> {
  const admitted = await admit(caller.ip);
  if (!admitted.ok) return admitted;
  const redeemed = await redeemCode(challengeFor(session, action), code, caller);
  if (!redeemed.ok) return redeemed;
  const { shopper } = session;
  const isProof = marksAddress && !shopper.emailVerified;
  const noted = await noteConfirmation(
    shopper,
    "code",
    caller,
    isProof ? { emailVerified: true } : {},
  );
  if (noted.ok && isProof) await audit("email-verified", shopper.id, caller);
  return noted;
}
