import type { SendOutcome } from "../mail";
import type { Cause } from "../mail-faults";

export type SmtpError = {
  code?: string;
  command?: string;
  responseCode?: number;
  response?: string;
  message?: string;
};

/** The enhanced status codes (RFC 3463) of a mailbox that is unknown, disabled or full. */
const BAD_MAILBOX = /^5\.(1\.([0-6]|10)|2\.[1-3]|4\.1)$/;

/** Null if the refusal is about this recipient or message. Servers differ, so their words count too. */
function causeOf(
  { code, command, responseCode = 0, message = "" }: SmtpError,
  status: string,
  words: string,
): Cause | null {
  if (code === "ETLS" || /certificate|SSL routines/i.test(responseCode ? "" : message))
    return "tls";
  if (!responseCode) return "unavailable";
  const isAboutMailbox =
    command === "RCPT TO" && (BAD_MAILBOX.test(status) || /mailbox|recipient|user/i.test(words));
  if (
    status === "5.4.5" ||
    (!isAboutMailbox && /(daily|monthly|sending|message) (quota|limit)/i.test(words))
  )
    return "quota";
  if (responseCode < 500) return "unavailable";
  if (code === "EAUTH" || responseCode === 530) return "login";
  if (command === "MAIL FROM" || /^5\.1\.[78]$/.test(status)) return "sender";
  if (BAD_MAILBOX.test(status)) return null;
  if (/sender|from address|not verified|SendAs/i.test(words)) return "sender";
  if (/relay/i.test(words)) return "relay";
  if (command === "DATA")
    return responseCode === 554 && !/spam|content|virus|^5\.[36]\./i.test(`${status} ${words}`)
      ? "sender"
      : null;
  if (command !== "RCPT TO") return "relay";
  return responseCode === 554 || status.startsWith("5.7.") ? "relay" : null;
}

export function outcomeOf(error: SmtpError): SendOutcome {
  const { code, command = "", responseCode, response = "" } = error;
  const status = /^\d{3}[ -]([45]\.\d{1,3}\.\d{1,3})\b/.exec(response)?.[1] ?? "";
  // A reply may quote an address, which could hold any word.
  const cause = causeOf(error, status, response.replace(/\S*@\S*/g, ""));
  const reason = ["SMTP:", code, responseCode || "no answer", status, command && `at ${command}`]
    .filter(Boolean)
    .join(" ");
  return cause ? { status: "blocked", cause, reason } : { status: "rejected", reason };
}
