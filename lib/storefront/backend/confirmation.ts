import {
  confirmWithCode,
  confirmWithPassword,
  sendConfirmationCode,
  type SensitiveAction,
} from "@/lib/identity/account/confirmation";
import { markEmailVerified } from "@/lib/identity/account/email-verification";
import { noteFreshProof } from "@/lib/identity/sessions/sessions";
import { hasShownPassword, notePassword } from "@/lib/identity/shoppers/devices";
import type { ApiResult } from "../clients/http";
import { asApiResult } from "./api-result";
import { behind } from "./core-session";
import type { SignedIn } from "./signed-in";

// No vendor API has a route that asks "is it still you?".

/**
 * A proven address shows its guest orders to all who can log in. A sign-in by code while verification was
 * off leaves a stranger's password in place, so the first proof must come from whoever has the password.
 */
export async function mayMarkAddress(signedIn: SignedIn): Promise<boolean> {
  const { session, device } = behind(signedIn);
  const { emailVerified, provenBeforeMark, passwordHash } = session.shopper;
  if (emailVerified || provenBeforeMark || passwordHash === null) return true;
  return hasShownPassword(session.shopper, device);
}

export async function showPassword(signedIn: SignedIn, password: string): Promise<ApiResult> {
  const { session, device, caller } = behind(signedIn);
  const confirmed = await confirmWithPassword(session, password, caller);
  if (confirmed.ok) await notePassword(session.shopper, device);
  return asApiResult(confirmed);
}

export async function requestConfirmationCode(
  signedIn: SignedIn,
  action: SensitiveAction,
): Promise<ApiResult> {
  const { session, caller } = behind(signedIn);
  return asApiResult(await sendConfirmationCode(session, action, caller));
}

export async function confirmCode(
  signedIn: SignedIn,
  action: SensitiveAction,
  code: string,
): Promise<ApiResult> {
  const { session, caller } = behind(signedIn);
  const entered = { action, code, marksAddress: await mayMarkAddress(signedIn) };
  return asApiResult(await confirmWithCode(session, entered, caller));
}

export function noteFreshCode(signedIn: SignedIn): Promise<void> {
  return noteFreshProof(behind(signedIn).session);
}

/** For a browser that entered a code from the account's mailbox just before it logged in. */
export async function acceptGuestProof(signedIn: SignedIn): Promise<void> {
  const { session, caller } = behind(signedIn);
  const { id: shopperId, email: address, emailVerified } = session.shopper;
  if (!emailVerified && (await mayMarkAddress(signedIn)))
    await markEmailVerified({ shopperId, address, provenAt: Date.now(), caller });
}
