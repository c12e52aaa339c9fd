import type { ReactNode } from "react";
import type { EmailState } from "@/lib/storefront/visitor";
import { Badge } from "../ui/badge";

const BADGES: Record<EmailState, ReactNode> = {
  verified: <Badge tone="good">Verified</Badge>,
  unverified: <Badge tone="waiting">Not verified</Badge>,
  undeliverable: <Badge tone="bad">Undeliverable</Badge>,
  "not-asked": null,
};

export function EmailBadge({ state }: { state: EmailState }): ReactNode {
  return BADGES[state];
}
