import type { ReactNode } from "react";
import type { EmailState } from "@/lib/identity/shoppers/shoppers";
import { words } from "@/lib/storefront/language/words";
import { Badge } from "../ui/badge";

const TONES = { verified: "good", unverified: "waiting", undeliverable: "bad" } as const;

export async function EmailBadge({ state }: { state: EmailState }): Promise<ReactNode> {
  const t = await words();
  return state !== "not-asked" && <Badge tone={TONES[state]}>{t(`common.${state}`)}</Badge>;
}
