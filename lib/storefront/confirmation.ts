import {
  confirmWithCode,
  confirmWithPassword,
  sendConfirmationCode,
  type ConfirmationFailure,
} from "@/lib/identity/confirmation";
import type { Caller } from "@/lib/identity/outcome";
import { callerOf, type ShopperSession } from "@/lib/identity/sessions";
import type { ApiResult } from "./clients/http";
import { requestIp } from "./connection";
import type { Visitor } from "./visitor";

// No vendor API has a route that asks "is it still you?", so these call the core. They answer as the
// API clients do, so that forms handle both alike.

async function asApiCall(
  { session, shopper }: Visitor,
  call: (session: ShopperSession, caller: Caller) => Promise<{ ok: true } | ConfirmationFailure>,
): Promise<ApiResult> {
  const outcome = await call({ ...session, shopper }, callerOf(session, await requestIp()));
  if (outcome.ok) return outcome;
  const isThrottled = outcome.reason === "throttled";
  return {
    ok: false,
    status: isThrottled ? 429 : 400,
    code: outcome.reason === "bad-address" ? "EMAIL_UNDELIVERABLE" : outcome.reason,
    retryAfterSeconds: isThrottled ? outcome.retryAfterSeconds : 0,
    message: "",
    body: {},
  };
}

export function confirmPassword(visitor: Visitor, password: string): Promise<ApiResult> {
  return asApiCall(visitor, (session, caller) => confirmWithPassword(session, password, caller));
}

export function requestConfirmationCode(visitor: Visitor): Promise<ApiResult> {
  return asApiCall(visitor, sendConfirmationCode);
}

export function confirmCode(visitor: Visitor, code: string): Promise<ApiResult> {
  return asApiCall(visitor, (session, caller) => confirmWithCode(session, code, caller));
}
