import { config } from "@/lib/platform/config";
import { codeRules, type CodeKind } from "../backend/rules";
import type { ApiFailure, ApiResult } from "../clients/http";
import { duration, explain } from "../forms/messages";
import type { FormErrors } from "../forms/state";
import { say } from "../language/words";
import type { SentCode } from "../session/browser-sessions";

function tooSoon(seconds: number): { errors: FormErrors } {
  return { errors: { form: say("code.tooSoon", { wait: duration(seconds) }) } };
}

/** Makes the API call that sends a code, unless the wait after the earlier one is still running. */
export async function askForCode<Sent extends object>(
  kind: CodeKind,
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

  const { ttlSeconds, tries } = codeRules(kind);
  const expiresAt = now + ttlSeconds() * 1000;
  const resendAt = Math.min(now + config().OTP_RESEND_WAIT_SECONDS * 1000, expiresAt);
  return {
    sent,
    sentCode: {
      expiresAt,
      resendAt,
      triesLeft: tries,
      isResend: earlier !== undefined,
    },
  };
}

/** Why entering a code is no use. The APIs would refuse it too, without saying why. */
export function whyDead({ triesLeft, expiresAt }: SentCode): FormErrors | null {
  if (triesLeft === 0) return { code: say("code.outOfTries") };
  return Date.now() >= expiresAt ? { code: say("code.expired") } : null;
}

export function isLive(sentCode: SentCode | undefined): boolean {
  return sentCode !== undefined && !whyDead(sentCode);
}

type Refusal = { sentCode: SentCode; errors: FormErrors };

export function afterWrongTry(earlier: SentCode, by: "email" | "sms" = "email"): Refusal {
  const triesLeft = earlier.triesLeft - 1;
  const code =
    triesLeft === 0 ? say("code.outOfTries") : say("code.wrong", { by, count: triesLeft });
  return { sentCode: { ...earlier, triesLeft }, errors: { code } };
}

const WRONG = ["wrong", "out-of-tries", "OTP_CODE_INCORRECT", "OTP_MAX_ATTEMPTS"];
const DEAD = ["none-pending", "no-tries-left", "expired", "OTP_NOT_PENDING", "OTP_EXPIRED"];

/** For the scoped OTP API and the core, which both say why they refused a code. */
export function afterRefusal(
  sentCode: SentCode,
  failure: ApiFailure,
  by?: "email" | "sms",
): Refusal {
  if (WRONG.includes(failure.code)) return afterWrongTry(sentCode, by);
  return {
    sentCode,
    errors: DEAD.includes(failure.code) ? { code: say("code.dead") } : { form: explain(failure) },
  };
}
