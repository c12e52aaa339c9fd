import { CODE_FLOWS } from "@/lib/identity/codes/flows";
import { admitGuestProof } from "@/lib/identity/guards/limits";
import { POLICY } from "@/lib/identity/rules/policy";
import { asApiFailure } from "../api-failure";
import { consumeOtp, createOtp, verifyOtp } from "../clients/otp";
import { connect, requestIp } from "../connection";
import { explain } from "../forms/messages";
import type { FormResult } from "../forms/state";
import { afterRefusal, askForCode, whyDead } from "../sent-code";
import { saveDraft, type Draft } from "./checkout-draft";

// A guest confirms their address through the scoped OTP API: create, verify, consume.

export const GUEST_CODE_DIGITS = CODE_FLOWS["scoped-verify-email"].digits;

const scope = "email_verification";

export function isProven({ provenUntil = 0 }: Draft): boolean {
  return Date.now() < provenUntil;
}

export async function sendGuestCode(cartId: string, draft: Draft): Promise<FormResult> {
  const asked = await askForCode("scoped-verify-email", draft.otp?.sentCode, async () => {
    const admitted = await admitGuestProof(await requestIp());
    if (!admitted.ok) return asApiFailure(admitted);
    return createOtp(await connect(), { scope, method: "email", recipient: draft.email });
  });
  if ("errors" in asked) return asked;
  await saveDraft(cartId, { ...draft, otp: { id: asked.sent.id, sentCode: asked.sentCode } });
  return { redirectTo: "/checkout/code" };
}

export async function submitGuestCode(
  cartId: string,
  draft: Draft,
  code: string,
): Promise<FormResult> {
  if (!draft.otp) return { redirectTo: "/checkout/review" };
  const { id } = draft.otp;
  const dead = whyDead(draft.otp.sentCode);
  if (dead) return { errors: dead };

  const client = await connect();
  const verified = await verifyOtp(client, { id, scope }, code);
  if (!verified.ok) {
    const { sentCode, errors } = afterRefusal(draft.otp.sentCode, verified);
    await saveDraft(cartId, { ...draft, otp: { id, sentCode } });
    return { errors };
  }
  const consumed = await consumeOtp(client, { id, scope });
  if (!consumed.ok) return { errors: { form: explain(consumed) } };
  await saveDraft(cartId, {
    ...draft,
    email: consumed.recipient,
    otp: undefined,
    provenUntil: Date.now() + POLICY.shop.guestProofSeconds * 1000,
  });
  return { redirectTo: "/checkout/review" };
}
