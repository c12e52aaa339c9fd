import { and, eq, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { bestEffort } from "@/lib/platform/log";
import { db, isUniqueViolation } from "@/lib/platform/postgres";
import { shoppers } from "@/lib/platform/schema";
import { changeNames, type AccountNames, type NamesFailure } from "./account-names";
import { audit } from "./audit";
import { cancelCodes } from "./code-store";
import { admitNameClaim, countFailure } from "./limits";
import { notify } from "./notices";
import { refused, type Caller, type Outcome, type Refused, type Throttled } from "./outcome";
import { hashPassword, isAcceptablePassword } from "./passwords";
import type { Shopper } from "./shoppers";
import { checkPassword } from "./sign-in";

type Columns = PgUpdateSetSource<typeof shoppers>;
type Details = Partial<Pick<Shopper, "firstName" | "lastName" | "phone">>;

export type ProfileChange = Details & Partial<AccountNames> & { currentPassword?: string };

export type ChangeFailure =
  | NamesFailure
  | Refused<"password-required" | "wrong-password" | "weak-password" | "taken" | "session-ended">
  | Throttled;

type Changed = Outcome<{ shopper: Shopper }, ChangeFailure>;

/** Writes nothing if the account's sessions were ended while this request was under way. */
async function save(shopper: Shopper, columns: Columns): Promise<Changed> {
  try {
    const [saved] = await db()
      .update(shoppers)
      .set({ ...columns, updatedAt: sql`now()` })
      .where(and(eq(shoppers.id, shopper.id), eq(shoppers.sessionEpoch, shopper.sessionEpoch)))
      .returning();
    return saved ? { ok: true, shopper: saved } : refused("session-ended");
  } catch (error) {
    if (isUniqueViolation(error)) return refused("taken");
    throw error;
  }
}

/** One write makes the change and ends every session and code, so no crash can come between. */
async function saveCredentials(shopper: Shopper, columns: Columns): Promise<Changed> {
  const saved = await save(shopper, { ...columns, sessionEpoch: shopper.sessionEpoch + 1 });
  // The codes are dead already. This only keeps their mail from going out.
  if (saved.ok) await bestEffort("Codes not deleted", cancelCodes(shopper.email));
  return saved;
}

export async function changeProfile(
  shopper: Shopper,
  { login, email, currentPassword, ...details }: ProfileChange,
  caller: Caller,
): Promise<Changed> {
  const changed = changeNames(shopper, { login, email });
  if (!changed.ok) return changed;
  const { names } = changed;
  if (names.login !== shopper.login || names.email !== shopper.email) {
    return rename(shopper, { ...details, ...names }, currentPassword, caller);
  }
  const saved = await save(shopper, details);
  if (saved.ok) await audit("profile-changed", shopper.id, caller);
  return saved;
}

async function rename(
  shopper: Shopper,
  change: Details & AccountNames,
  currentPassword: string | undefined,
  caller: Caller,
): Promise<Changed> {
  if (currentPassword === undefined) return refused("password-required");
  const admitted = await admitNameClaim(caller.ip);
  if (!admitted.ok) return admitted;
  const checked = await checkPassword(shopper, currentPassword, caller);
  if (!checked.ok) return checked;

  const isNewAddress = change.email !== shopper.email;
  const columns = isNewAddress ? { ...change, emailVerified: null } : change;
  const saved = await saveCredentials(shopper, columns);
  if (!saved.ok) {
    await countFailure(caller.ip);
    return saved;
  }
  await audit(isNewAddress ? "email-changed" : "login-changed", shopper.id, caller);
  if (isNewAddress) {
    // An unproven address may be a stranger's, who has no business learning the shopper's name.
    await notify(
      shopper,
      "email-changed",
      caller,
      shopper.emailVerified ? {} : { firstName: null },
    );
  }
  return saved;
}

export async function changePassword(
  shopper: Shopper,
  { currentPassword, password }: { currentPassword: string; password: string },
  caller: Caller,
): Promise<Changed> {
  if (!isAcceptablePassword(password)) return refused("weak-password");
  const checked = await checkPassword(shopper, currentPassword, caller);
  if (!checked.ok) return checked;

  const saved = await saveCredentials(shopper, { passwordHash: await hashPassword(password) });
  if (!saved.ok) return saved;
  await audit("password-changed", shopper.id, caller);
  await notify(shopper, "password-changed", caller);
  return saved;
}
