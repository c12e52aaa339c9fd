import type { ReactNode } from "react";
import type { Shopper } from "@/lib/identity/shoppers";
import { Badge } from "../ui/badge";
import { PhoneNumber } from "../ui/phone-number";

export function PhoneWithBadge({
  shopper: { phone, verifiedPhone },
}: {
  shopper: Shopper;
}): ReactNode {
  if (!phone) return null;
  return (
    <>
      <PhoneNumber phone={phone} />
      {verifiedPhone ? (
        <Badge tone="good">Verified</Badge>
      ) : (
        <Badge tone="waiting">Not verified</Badge>
      )}
    </>
  );
}
