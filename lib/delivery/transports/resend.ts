import { Resend } from "resend";
import { PROVIDER_TIMEOUT_MS, type Transport } from "../mail";

const DEFAULT_WAIT_SECONDS = 1;
const LONGEST_WAIT_SECONDS = 300;

/** A refusal of the mail itself. A refused key or domain can be put right, so those are retried. */
const REJECTED_STATUSES = [400, 422];

export function resendTransport(apiKey: string, baseUrl: string, from: string): Transport {
  const resend = new Resend(apiKey, { baseUrl: baseUrl.replace(/\/$/, "") });
  return async (mail, deliveryId) => {
    // The SDK has no timeout or retry of its own, and returns errors as values. The idempotency
    // key keeps a retry from sending twice when only the reply was lost.
    const { error, headers } = await resend.emails.send(
      { from, ...mail },
      { idempotencyKey: deliveryId, signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MS) },
    );
    if (!error) return { status: "sent" };
    if (error.statusCode === 429) {
      const asked = Number(headers?.["retry-after"]);
      const seconds = asked > 0 ? Math.min(asked, LONGEST_WAIT_SECONDS) : DEFAULT_WAIT_SECONDS;
      return { status: "throttled", waitMs: Math.ceil(seconds * 1000) };
    }
    const reason = `Resend: ${error.statusCode ?? "no answer"} ${error.name}`;
    if (REJECTED_STATUSES.includes(error.statusCode ?? 0)) return { status: "rejected", reason };
    throw new Error(reason);
  };
}
