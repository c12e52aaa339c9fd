import { z } from "zod";
import type { Refused, Throttled } from "@/lib/identity/rules/outcome";
import { POLICY } from "@/lib/identity/rules/policy";
import type { WeakPassword } from "@/lib/identity/shoppers/password-policy";
import { EXTRAS_LIMIT } from "@/lib/platform/schema";
import { CREDENTIALS_CHANGED } from "../http/authorization";
import type { Handler } from "../http/endpoint";
import type { Malformed } from "../http/input";
import { throttleHeaders } from "../http/throttle-headers";

const PROBLEM_BASE = "https://api.commercecloud.salesforce.com/documentation/error/v1/errors/";

type Problem = readonly [status: number, type: string, detail: string];

const BAD_TOKEN: Problem = [
  401,
  "invalid-access-token",
  "The access token is missing, expired or revoked.",
];

/** Every way in which a Shopper Customers route refuses. */
const PROBLEMS = {
  "no-session": BAD_TOKEN,
  "credentials-changed": [401, "invalid-access-token", CREDENTIALS_CHANGED],
  "session-ended": BAD_TOKEN,
  "missing-scope": [403, "forbidden", "The access token lacks the scope for this call."],
  "wrong-site": [400, "invalid-customer", "siteId is missing, or is not the token's channel."],
  "not-a-guest": [400, "invalid-customer", "Registration needs a guest's access token."],
  "other-customer": [
    400,
    "invalid-customer",
    "The customer is not the token's registered shopper.",
  ],
  "invalid-login": [
    400,
    "invalid-customer",
    'A login has 1 to 128 characters and no colon, is not "Guest", and is a valid address if it has an @.',
  ],
  "login-is-other-address": [
    400,
    "invalid-customer",
    "A login that is an address must be the same as email.",
  ],
  taken: [400, "login-already-in-use", "The login is already in use."],
  "invalid-email": [
    400,
    "invalid-email",
    "The email address is not valid. It must be one address, in ASCII before the @.",
  ],
  "password-required": [400, "invalid-password", "Changing login or email needs currentPassword."],
  "code-required": [
    400,
    "invalid-password",
    "This account has no password. To change login or email, first verify a mailed code with /otp/request and /otp/verify.",
  ],
  "extras-too-large": [
    400,
    "invalid-customer",
    `The optional fields and custom attributes would take more than ${EXTRAS_LIMIT.bytes} bytes as JSON.`,
  ],
  "no-address": [404, "address-not-found", "The customer has no address with this addressId."],
  "address-taken": [
    400,
    "address-already-exists",
    "The customer already has an address with this addressId.",
  ],
  "address-too-large": [
    400,
    "invalid-customer",
    `The address would take more than ${POLICY.addressBook.maxBytesEach} bytes as JSON.`,
  ],
  "book-full": [
    400,
    "address-limit-exceeded",
    `A customer can have ${POLICY.addressBook.maxAddresses} addresses. Remove one first.`,
  ],
  "wrong-password": [400, "invalid-password", "currentPassword is wrong."],
  conflict: [409, "concurrent-modification", "The request conflicts with another one."],
  "not-found": [404, "resource-not-found", "No such organization, or this route is not served."],
  "other-api": [
    404,
    "resource-not-found",
    "This API is not served. Of Salesforce's Commerce APIs, this server has only SLAS and the account routes of Shopper Customers.",
  ],
  "wrong-method": [405, "method-not-allowed", "This route does not take that method."],
  "too-large": [413, "payload-too-large", "The body is larger than 64 KiB."],
  crashed: [500, "internal-server-error", "Something went wrong on our side."],
  unavailable: [503, "service-unavailable", "The service is unavailable. Try again shortly."],
} satisfies Record<string, Problem>;

export type CustomersFailure =
  Refused<keyof typeof PROBLEMS> | Malformed | Throttled | WeakPassword;

export type CustomersHandler = Handler<CustomersFailure>;

export const problemBody = z
  .object({ title: z.string(), type: z.url(), detail: z.string() })
  .meta({ id: "CustomersProblem" });

function reply([status, type, detail]: Problem, headers?: Record<string, string>): Response {
  const title = type.replaceAll("-", " ").replace(/\b\w/g, (letter) => letter.toUpperCase());
  return Response.json(
    { title, type: PROBLEM_BASE + type, detail },
    { status, headers: { ...headers, "Content-Type": "application/problem+json" } },
  );
}

export function toWire(failure: CustomersFailure): Response {
  switch (failure.reason) {
    case "malformed":
      return reply([400, "invalid-customer", failure.detail]);
    case "weak-password":
      return reply([400, "invalid-password", `Use ${failure.rule}.`]);
    case "throttled":
      return reply([429, "too-many-requests", "Too many requests."], throttleHeaders(failure));
    default:
      return reply(PROBLEMS[failure.reason]);
  }
}
