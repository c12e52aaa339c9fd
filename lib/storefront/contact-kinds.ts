import { moveToProvenAddress } from "@/lib/identity/account/changes";
import type { CodeFlow } from "@/lib/identity/codes/flows";
import { updateProfile } from "./account";
import type { ContactChange } from "./browser-sessions";
import { consumeOtp, type NewOtp, type OtpName } from "./clients/otp";
import { callerIn, connect } from "./connection";
import { explain } from "./forms/messages";
import type { FormResult } from "./forms/state";
import { say } from "./language/words";
import { claimGuestOrders } from "./shop/order-history";
import { staySignedIn } from "./stay-signed-in";
import type { Visitor } from "./visitor";

// How an email address and a phone number differ: in their OTP, and in what its consuming changes.

export type ContactKind = ContactChange["kind"];

type Contact = Pick<NewOtp, "scope" | "method"> & {
  flow: CodeFlow;
  finish: (visitor: Visitor, verified: OtpName, to: string) => Promise<FormResult>;
};

/** Shopper Customers changes an address only unproven, and only with the password. So this calls the core. */
const finishEmail: Contact["finish"] = async (visitor, verified) => {
  const consumed = await consumeOtp(await connect(), verified);
  if (!consumed.ok) return { errors: { form: explain(consumed) } };
  // While the account still has the address that they were placed with.
  await claimGuestOrders(visitor.shopper);
  const caller = await callerIn(visitor.session);
  const moved = await moveToProvenAddress(visitor.shopper, consumed.recipient, caller);
  if (moved.ok)
    return { sessionId: await staySignedIn(visitor), redirectTo: "/account?notice=email" };
  // Said only now, to someone who can read that mailbox.
  return moved.reason === "taken"
    ? { redirectTo: "/account/email?notice=taken" }
    : { errors: { form: say("problem.tryLater") } };
};

/** Consuming marks the profile's number, so it is saved first. Until now, the earlier one stayed. */
const finishPhone: Contact["finish"] = async (visitor, verified, to) => {
  const saved = await updateProfile(visitor, { phoneMobile: to });
  const consumed = saved.ok ? await consumeOtp(await connect(), verified) : saved;
  return consumed.ok
    ? { redirectTo: "/account?notice=phone" }
    : { errors: { form: explain(consumed) } };
};

/** It takes access away and gives none, so it needs no confirmation. */
export async function removePhone(visitor: Visitor): Promise<FormResult> {
  const saved = await updateProfile(visitor, { phoneMobile: null });
  return saved.ok
    ? { redirectTo: "/account?notice=phone-removed" }
    : { errors: { form: explain(saved) } };
}

export const CONTACTS: Record<ContactKind, Contact> = {
  email: {
    scope: "email_verification",
    method: "email",
    flow: "scoped-verify-email",
    finish: finishEmail,
  },
  phone: {
    scope: "phone_verification",
    method: "sms",
    flow: "scoped-verify-phone",
    finish: finishPhone,
  },
};
