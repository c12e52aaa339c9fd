import type { ReactNode } from "react";
import type { AuditEntry, AuditEvent } from "@/lib/identity/audit";
import { List, Row } from "../ui/list";
import { Moment } from "../ui/moment";

const LABELS: Record<AuditEvent, string> = {
  registered: "Account created",
  "signed-in": "Logged in",
  "signed-out": "Logged out",
  "second-factor-asked": "Password accepted, code asked for",
  "password-refused": "Password refused",
  "session-replayed": "Session ended, because its token was reused",
  "code-sent": "Code sent",
  "code-refused": "Code refused",
  "reset-link-sent": "Reset link sent",
  "password-reset": "Password reset",
  "account-claimed": "Address proven, earlier access removed",
  "device-forgotten": "Device forgotten",
  "email-verified": "Address verified",
  "phone-verified": "Phone number verified",
  "phone-moved": "Phone number verified on another account",
  confirmed: "Identity confirmed for a change",
  "profile-changed": "Details changed",
  "login-changed": "User name changed",
  "email-changed": "Address changed",
  "password-changed": "Password changed",
  locked: "Account locked",
  unlocked: "Account unlocked",
  disabled: "Account disabled",
  enabled: "Account enabled",
  "marked-bad": "Address marked as bad",
  "mark-cleared": "Bad-address mark cleared",
  "admin-signed-in": "Admin logged in",
  "admin-refused": "Admin login refused",
  "configuration-changed": "Configuration changed",
};

/** A shopper learns that staff acted, but not who, or from where. */
function source({ event, admin, ip, detail }: AuditEntry, forStaff: boolean): string {
  if (event === "phone-moved") return "it no longer gets codes for this one";
  if (!forStaff) return admin ? "by our staff" : `from ${ip}`;
  return [admin && `by ${admin}`, `from ${ip}`, detail].filter(Boolean).join(" · ");
}

export function History({
  entries,
  forStaff = false,
}: {
  entries: AuditEntry[];
  forStaff?: boolean;
}): ReactNode {
  return (
    <List empty="Nothing yet.">
      {entries.map((entry) => (
        <Row
          key={entry.id}
          title={LABELS[entry.event]}
          detail={
            <>
              <Moment at={entry.at} /> · {source(entry, forStaff)}
            </>
          }
        />
      ))}
    </List>
  );
}
