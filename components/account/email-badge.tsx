import type { ReactNode } from "react";
import type { EmailState } from "@/lib/storefront/visitor";
import { TONES, type Tone } from "../ui/notice";

const BADGES: Record<EmailState, [Tone, string] | null> = {
  verified: ["good", "Verified"],
  unverified: ["waiting", "Not verified"],
  undeliverable: ["bad", "Undeliverable"],
  "not-asked": null,
};

export function EmailBadge({ state }: { state: EmailState }): ReactNode {
  const badge = BADGES[state];
  if (!badge) return null;
  const [tone, label] = badge;
  return (
    <span className={`rounded-full px-2.5 py-1 text-xs font-semibold ${TONES[tone]}`}>{label}</span>
  );
}
