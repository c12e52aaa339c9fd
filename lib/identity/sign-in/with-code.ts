import { acceptMailboxProof } from "../account/mailbox-proof";
import {
  redeemCode,
  sendCode,
  vagueRefusal,
  type Challenge,
  type CodeFailure,
} from "../codes/codes";
import { canBeReached } from "../codes/delivery";
import { findAddressee, type Addressee, type Identifiers } from "../codes/identifiers";
import { refused, type Caller, type Refused, type Throttled } from "../rules/outcome";
import { settings } from "../rules/settings";
import { inUniformTime, refusingInUniformTime } from "../rules/uniform-time";
import type { Shopper } from "../shoppers/shoppers";
import { passGate, type Attempt, type GateOutcome } from "./gate";

// Neither step tells whether the account exists: not by its outcome, its limits or its time.

function challengeFor({ address, owner }: Addressee): Challenge {
  return { flow: "kibo-sign-in", address, owner };
}

export async function sendSignInCode(
  identifiers: Identifiers,
  caller: Caller,
): Promise<{ ok: true } | Refused<"code-sign-in-off"> | Throttled> {
  if (!(await settings()).codeSignIn) return refused("code-sign-in-off");
  return inUniformTime(async () => {
    const addressee = await findAddressee(identifiers, "send");
    const { shopper } = addressee;
    const recipient =
      shopper && (await canBeReached(shopper)) ? { profile: shopper, caller } : null;
    return sendCode(challengeFor(addressee), recipient);
  });
}

export async function signInWithCode(
  identifiers: Identifiers,
  code: string,
  attempt: Attempt,
): Promise<GateOutcome | CodeFailure | Refused<"code-sign-in-off">> {
  if (!(await settings()).codeSignIn) return refused("code-sign-in-off");
  return refusingInUniformTime(async () => {
    const addressee = await findAddressee(identifiers, "guess");
    const redeemed = await redeemCode(challengeFor(addressee), code, attempt.caller);
    if (!redeemed.ok || !addressee.shopper) return vagueRefusal(redeemed);
    return finishCodeSignIn(addressee.shopper, redeemed, attempt);
  });
}

/**
 * What follows the right code, on every API. A password lock does not apply, or a stranger's guesses
 * could shut the owner out.
 */
export async function finishCodeSignIn(
  shopper: Shopper,
  { wasMailed }: { wasMailed: boolean },
  attempt: Attempt,
): Promise<GateOutcome | Refused<"wrong">> {
  if (!wasMailed) return passGate(shopper, "code", attempt);
  const proven = await acceptMailboxProof(shopper, attempt);
  return proven.ok ? passGate(proven.shopper, "code", attempt) : refused("wrong");
}
