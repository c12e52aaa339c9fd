import { CODE_FLOWS, type CodeFlow } from "@/lib/identity/code-flows";
import { config } from "@/lib/platform/config";
import type { ApiResult } from "./clients/http";
import { count, duration, explain } from "./forms/messages";
import type { FormErrors } from "./forms/state";

/** What a code page shows. No API has a call that tells it, so the storefront remembers. */
export type SentCode = {
  expiresAt: number;
  resendAt: number;
  triesLeft: number;
  isResend: boolean;
};

export const ASK_AGAIN = "Ask for a new code below.";

const OUT_OF_TRIES = `Too many wrong tries, so that code no longer works. ${ASK_AGAIN}`;

function tooSoon(seconds: number): { errors: FormErrors } {
  return { errors: { form: `No new code was sent. You can ask for one in ${duration(seconds)}.` } };
}

/** Makes the API call that sends a code, unless the wait after the earlier one is still running. */
export async function askForCode<Sent extends object>(
  flow: CodeFlow,
  earlier: SentCode | undefined,
  request: () => Promise<ApiResult<Sent>>,
): Promise<{ sent: Sent; sentCode: SentCode } | { errors: FormErrors }> {
  const now = Date.now();
  if (earlier && now < earlier.resendAt) return tooSoon((earlier.resendAt - now) / 1000);
  const sent = await request();
  if (!sent.ok)
    return sent.status === 429
      ? tooSoon(sent.retryAfterSeconds)
      : { errors: { form: explain(sent) } };

  const expiresAt = now + CODE_FLOWS[flow].ttlSeconds() * 1000;
  const resendAt = Math.min(now + config().OTP_RESEND_WAIT_SECONDS * 1000, expiresAt);
  return {
    sent,
    sentCode: {
      expiresAt,
      resendAt,
      triesLeft: CODE_FLOWS[flow].tries,
      isResend: earlier !== undefined,
    },
  };
}

/** Why entering a code is no use. The APIs would refuse it too, without saying why. */
export function whyDead({ triesLeft, expiresAt }: SentCode): FormErrors | null {
  if (triesLeft === 0) return { code: OUT_OF_TRIES };
  return Date.now() >= expiresAt ? { code: `That code has expired. ${ASK_AGAIN}` } : null;
}

export function afterWrongTry(
  earlier: SentCode,
  message: "email" | "text" = "email",
): { sentCode: SentCode; errors: FormErrors } {
  const triesLeft = earlier.triesLeft - 1;
  const notRight = `That code is not right. Check the newest ${message}. You have ${count(triesLeft, "try", "tries")} left.`;
  return {
    sentCode: { ...earlier, triesLeft },
    errors: { code: triesLeft === 0 ? OUT_OF_TRIES : notRight },
  };
}
