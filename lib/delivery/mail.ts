export type Mail = { to: string; subject: string; text: string; html: string };

export type SendOutcome =
  | { status: "sent" }
  /** The provider asks for a pause before any further mail. */
  | { status: "throttled"; waitMs: number }
  /** The provider will never take this mail. */
  | { status: "rejected"; reason: string };

/**
 * Hands one mail to a provider, and throws if a later try may work. `deliveryId` is the same on
 * every try. Neither a reason nor an error may quote the provider, whose text can quote the mail.
 */
export type Transport = (mail: Mail, deliveryId: string) => Promise<SendOutcome>;

export const PROVIDER_TIMEOUT_MS = 10_000;
