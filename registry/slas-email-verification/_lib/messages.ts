import type { ApiFailure } from "@/lib/storefront/clients/http";

const WRONG_CODE = "That code is wrong or has expired. Check it, or ask for a new one.";
const TRY_LATER = "Something went wrong on our side. Try again in a moment.";

export const WRONG_LOGIN = "The email or password is wrong.";

/** For each call, by the error's code or else by its status. SLAS gives no finer reason for a bad code. */
const MESSAGES = {
  register: {
    "login-already-in-use": "This email already has an account. Log in instead.",
    "invalid-email": "Enter an email address, such as name@example.com.",
    "invalid-password": "Choose another password.",
    "invalid-customer": "Check your name and email. One is missing, too long or not allowed.",
  },
  login: {
    access_denied: "This account is disabled. Contact us for help.",
    mfa_required: "This account needs a second factor, which this page does not offer.",
    401: WRONG_LOGIN,
    409: "Another login is under way. Try again.",
  },
  "otp/request": {
    400: "We cannot send mail to this address. Contact us for help.",
    403: "Email verification is not set up on this site.",
  },
  "otp/verify": { 400: WRONG_CODE, 401: WRONG_CODE, 403: WRONG_CODE },
  token: {},
  customer: {},
};

type Call = keyof typeof MESSAGES;

export function waitMessage(seconds: number): string {
  const time = new Intl.RelativeTimeFormat("en");
  const when =
    seconds > 90 ? time.format(Math.ceil(seconds / 60), "minute") : time.format(seconds, "second");
  return `Try again ${when}.`;
}

/** The vendor's own words, which show a wrong setting. They hold no token, code or password. */
export function logFailure(call: Call, { status, code, message }: ApiFailure): void {
  console.warn(`SLAS ${call} failed: ${status} ${code} ${message}`);
}

/** Logs the failure, and returns what to tell the shopper. */
export function explain(call: Call, failure: ApiFailure): string {
  const { status, code, message, retryAfterSeconds } = failure;
  logFailure(call, failure);
  if (status === 429) return `Too many attempts. ${waitMessage(retryAfterSeconds || 60)}`;

  const known: Partial<Record<string, string>> = MESSAGES[call];
  const text = known[code] ?? known[status] ?? TRY_LATER;
  // Only the vendor knows its rules for passwords.
  return code === "invalid-password" ? `${text} ${message}` : text;
}
