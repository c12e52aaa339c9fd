import { CODE_FLOWS } from "@/lib/identity/code-flows";
import { config } from "@/lib/platform/config";
import { updateBrowserSession, type SentCode } from "./browser-sessions";
import { requestOtp, verifyOtp } from "./clients/slas";
import { connect } from "./connection";
import { count, duration, explain } from "./forms/messages";
import type { FormErrors } from "./forms/state";
import { withTokens, type Visitor } from "./visitor";

const FLOW = CODE_FLOWS["slas-verify-email"];

export const CODE_DIGITS = FLOW.digits;

const ASK_AGAIN = "Ask for a new code below.";
const OUT_OF_TRIES = `Too many wrong tries, so that code no longer works. ${ASK_AGAIN}`;

function tooSoon(seconds: number): FormErrors {
  return { form: `No new code was sent. You can ask for one in ${duration(seconds)}.` };
}

/** Calls /otp/request. Null means that a mail is on its way. */
export async function sendCode(visitor: Visitor): Promise<FormErrors | null> {
  const now = Date.now();
  const { sentCode: earlier } = visitor;
  if (earlier && now < earlier.resendAt) return tooSoon((earlier.resendAt - now) / 1000);

  const client = await connect();
  const sent = await withTokens(client, visitor, (tokens) =>
    requestOtp(client, tokens, visitor.shopper),
  );
  if (!sent.ok)
    return sent.status === 429 ? tooSoon(sent.retryAfterSeconds) : { form: explain(sent) };

  const expiresAt = now + FLOW.ttlSeconds() * 1000;
  await updateBrowserSession(visitor.sessionId, "sentCode", {
    expiresAt,
    resendAt: Math.min(now + config().OTP_RESEND_WAIT_SECONDS * 1000, expiresAt),
    triesLeft: FLOW.tries,
    isResend: earlier !== undefined,
  });
  return null;
}

/** Calls /otp/verify. Null means that the address is proven. */
export async function submitCode(visitor: Visitor, code: string): Promise<FormErrors | null> {
  const { sentCode, shopper } = visitor;
  if (!sentCode) return { code: ASK_AGAIN };
  if (sentCode.triesLeft === 0) return { code: OUT_OF_TRIES };
  if (Date.now() >= sentCode.expiresAt) return { code: `That code has expired. ${ASK_AGAIN}` };

  const client = await connect();
  const verified = await withTokens(client, visitor, (tokens) =>
    verifyOtp(client, tokens, { login: shopper.login, code }),
  );
  if (verified.ok) return null;
  if (verified.message.includes("invalid token")) return countWrongTry(visitor, sentCode);
  if (verified.code !== "invalid_request") return { form: explain(verified) };
  return { code: `That code was asked for on another device, and no longer works. ${ASK_AGAIN}` };
}

async function countWrongTry({ sessionId }: Visitor, sentCode: SentCode): Promise<FormErrors> {
  const triesLeft = sentCode.triesLeft - 1;
  await updateBrowserSession(sessionId, "sentCode", { ...sentCode, triesLeft });
  if (triesLeft === 0) return { code: OUT_OF_TRIES };
  const tries = count(triesLeft, "try", "tries");
  return { code: `That code is not right. Check the newest email. You have ${tries} left.` };
}
