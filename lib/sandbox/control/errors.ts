import type { Handler } from "@/lib/api/http/endpoint";
import type { Fault } from "@/lib/api/http/interceptor";
import type { Refused } from "@/lib/identity/rules/outcome";

/** A refusal's `why` is its message here: these callers are to learn the truth. */
const ERRORS = {
  invalid: [400, "The input is not valid."],
  "wrong-token": [401, "Send sandbox.token of credentials.json as a bearer token."],
  "not-found": [404, "Not found."],
  "no-shopper": [404, "There is no such shopper."],
  "no-message": [404, "No message came."],
  "wrong-method": [405, "This route does not take that method."],
  taken: [409, "The address already has an account."],
  "codes-go-nowhere": [
    409,
    "loginCodeMail cannot be false while codeSignIn or two-factor is on, unless an event subscriber gets the codes.",
  ],
  conflict: [409, "The request conflicts with another one."],
  "too-large": [413, "The body is larger than 64 KiB."],
  throttled: [429, "Too many requests."],
  crashed: [500, "Something went wrong on our side."],
  unavailable: [503, "The service is unavailable. Try again shortly."],
} as const;

export type ControlFailure = Refused<keyof typeof ERRORS> | Fault;

export type Control = Handler<ControlFailure>;

export function toWire({ reason, why }: ControlFailure): Response {
  const [status, message] = ERRORS[reason];
  return Response.json({ error: reason, message: why ?? message }, { status });
}
