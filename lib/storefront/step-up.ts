import { z } from "zod";
import { CODE_FLOWS } from "@/lib/identity/codes/flows";
import { POLICY } from "@/lib/identity/rules/policy";
import { STEP_UP_ACTIONS, updateBrowserSession, type StepUp } from "./browser-sessions";
import { confirmCode, requestConfirmationCode } from "./confirmation";
import type { FormResult } from "./forms/state";
import { say } from "./language/words";
import { afterRefusal, askForCode, whyDead, type SentCode } from "./sent-code";
import type { Visitor } from "./visitor";

// A fresh code from a shopper who is already logged in. It counts for one action, in one browser.

export const stepUpAction = z.enum(STEP_UP_ACTIONS);

type StepUpAction = StepUp["action"];

export const STEP_UP_DIGITS = CODE_FLOWS["shop-confirm"].digits;

/** Where each action goes on. */
export const STEP_UP_PAGES: Record<StepUpAction, string> = {
  checkout: "/checkout/review",
  data: "/account/data",
};

export function isConfirmed({ stepUp }: Visitor, action: StepUpAction): boolean {
  return stepUp?.action === action && Date.now() < (stepUp.confirmedUntil ?? 0);
}

export function codeSentFor({ stepUp }: Visitor, action: StepUpAction): SentCode | undefined {
  return stepUp?.action === action ? stepUp.sentCode : undefined;
}

function keep({ sessionId }: Visitor, stepUp: StepUp | undefined): Promise<void> {
  return updateBrowserSession(sessionId, "stepUp", stepUp);
}

export function noteConfirmed(visitor: Visitor, action: StepUpAction): Promise<void> {
  return keep(visitor, { action, confirmedUntil: Date.now() + POLICY.shop.stepUpSeconds * 1000 });
}

export function spendConfirmation(visitor: Visitor): Promise<void> {
  return keep(visitor, undefined);
}

export async function sendStepUpCode(visitor: Visitor, action: StepUpAction): Promise<FormResult> {
  const asked = await askForCode("shop-confirm", codeSentFor(visitor, action), () =>
    requestConfirmationCode(visitor, action),
  );
  if ("errors" in asked) return asked;
  await keep(visitor, { action, sentCode: asked.sentCode });
  return { redirectTo: `/confirm/${action}` };
}

export async function submitStepUpCode(
  visitor: Visitor,
  action: StepUpAction,
  code: string,
): Promise<FormResult> {
  if (isConfirmed(visitor, action)) return { redirectTo: STEP_UP_PAGES[action] };
  const sent = codeSentFor(visitor, action);
  if (!sent) return { errors: { code: say("code.dead") } };
  const dead = whyDead(sent);
  if (dead) return { errors: dead };

  const confirmed = await confirmCode(visitor, action, code);
  if (confirmed.ok) {
    await noteConfirmed(visitor, action);
    return { redirectTo: STEP_UP_PAGES[action] };
  }
  const { sentCode, errors } = afterRefusal(sent, confirmed);
  await keep(visitor, { action, sentCode });
  return { errors };
}
