import type { Refused, Throttled } from "@/lib/identity/rules/outcome";
import type { ApiFailure, ApiResult } from "../clients/http";

/** Words an outcome of the core's as the API clients would, so that forms handle both alike. */
export function asApiResult(outcome: { ok: true } | Refused<string> | Throttled): ApiResult {
  return outcome.ok ? { ok: true } : asApiFailure(outcome);
}

export function asApiFailure(outcome: Refused<string> | Throttled): ApiFailure {
  const isThrottled = "retryAfterSeconds" in outcome;
  return {
    ok: false,
    status: isThrottled ? 429 : 400,
    code: outcome.reason === "bad-address" ? "EMAIL_UNDELIVERABLE" : outcome.reason,
    retryAfterSeconds: isThrottled ? outcome.retryAfterSeconds : 0,
    message: "",
    body: {},
  };
}
