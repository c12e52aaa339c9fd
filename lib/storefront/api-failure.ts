import type { Refused, Throttled } from "@/lib/identity/rules/outcome";
import type { ApiFailure } from "./clients/http";

/** Words a refusal of the core's as the API clients would, so that forms handle both alike. */
export function asApiFailure(refusal: Refused<string> | Throttled): ApiFailure {
  const isThrottled = "retryAfterSeconds" in refusal;
  return {
    ok: false,
    status: isThrottled ? 429 : 400,
    code: refusal.reason === "bad-address" ? "EMAIL_UNDELIVERABLE" : refusal.reason,
    retryAfterSeconds: isThrottled ? refusal.retryAfterSeconds : 0,
    message: "",
    body: {},
  };
}
