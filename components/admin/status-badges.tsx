import type { ReactNode } from "react";
import { lockStateOf } from "@/lib/identity/shoppers/lockout";
import type { Shopper } from "@/lib/identity/shoppers/shoppers";
import { Badge } from "../ui/badge";

export async function StatusBadges({ shopper }: { shopper: Shopper }): Promise<ReactNode> {
  const { isLocked } = await lockStateOf(shopper);
  return (
    <>
      {!shopper.enabled && <Badge tone="bad">Disabled</Badge>}
      {isLocked && <Badge tone="waiting">Locked</Badge>}
      {shopper.enabled && !isLocked && <Badge tone="good">Active</Badge>}
      {shopper.emailVerified === false && <Badge tone="bad">Bad address</Badge>}
    </>
  );
}
