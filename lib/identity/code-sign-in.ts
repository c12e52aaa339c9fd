import { redeemCode, sendCode, type Challenge, type CodeFailure } from "./codes";
import { findAddressee, type Addressee, type Identifiers } from "./identifiers";
import { acceptMailboxProof } from "./mailbox-proof";
import { refused, type Caller, type Refused, type Throttled } from "./outcome";
import { settings } from "./settings";
import { canBeMailed } from "./shoppers";
import { passGate, type Attempt, type GateOutcome } from "./sign-in";
import { inUniformTime, startUniformDelay } from "./uniform-time";

// Neither step tells whether the account exists: not by its outcome, its limits or its time.

function challengeFor({ address, owner }: Addressee): Challenge {
  return { flow: "kibo-sign-in", address, owner, boundTo: [] };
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
      shopper && (await canBeMailed(shopper)) ? { firstName: shopper.firstName, caller } : null;
    return sendCode(challengeFor(addressee), recipient);
  });
}

/** A password lock does not apply, or a stranger's guesses could shut the owner out. */
export async function signInWithCode(
  identifiers: Identifiers,
  code: string,
  attempt: Attempt,
): Promise<GateOutcome | CodeFailure | Refused<"code-sign-in-off">> {
  if (!(await settings()).codeSignIn) return refused("code-sign-in-off");
  const earliestRefusal = startUniformDelay();
  const addressee = await findAddressee(identifiers, "guess");
  const redeemed = await redeemCode(challengeFor(addressee), code, attempt.caller);
  const proven =
    redeemed.ok && addressee.shopper && (await acceptMailboxProof(addressee.shopper, attempt));
  if (proven && proven.ok) return passGate(proven.shopper, "code", attempt);
  await earliestRefusal;
  return !redeemed.ok && redeemed.reason === "throttled" ? redeemed : refused("wrong");
}
