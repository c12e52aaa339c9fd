import { findNamedShopper, type Identifiers } from "../codes/identifiers";
import type { Refused } from "../rules/outcome";
import { checkPassword } from "../shoppers/lockout";
import { passGate, type Attempt, type GateOutcome } from "./gate";

export async function signInWithPassword(
  identifiers: Identifiers,
  password: string,
  attempt: Attempt,
): Promise<GateOutcome | Refused<"wrong-password">> {
  const checked = await checkPassword(
    await findNamedShopper(identifiers),
    password,
    attempt.caller,
  );
  return checked.ok ? passGate(checked.shopper, "password", attempt) : checked;
}
