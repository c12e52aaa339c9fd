import { log } from "@/lib/platform/log";
import { db } from "@/lib/platform/postgres";
import { auditEvents } from "@/lib/platform/schema";
import type { Caller } from "./outcome";

export type AuditEvent =
  | "registered"
  | "signed-in"
  | "signed-out"
  | "password-refused"
  | "locked"
  | "session-replayed"
  | "code-sent"
  | "code-refused"
  | "email-verified"
  | "profile-changed"
  | "login-changed"
  | "email-changed"
  | "password-changed";

/**
 * Records what has already happened, so a failure here is logged and does not fail the request.
 * `detail` is one of our own words, never typed text: people type passwords into login fields.
 */
export async function audit(
  event: AuditEvent,
  shopperId: string | null,
  { ip, clientId }: Caller,
  detail?: string,
): Promise<void> {
  const row = { event, shopperId, clientId, ip, detail };
  try {
    await db().insert(auditEvents).values(row);
  } catch (error) {
    log().error({ error, ...row }, "Audit event not stored");
  }
}
