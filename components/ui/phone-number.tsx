import type { ReactNode } from "react";

export function PhoneNumber({ phone }: { phone: string }): ReactNode {
  return (
    <bdi dir="ltr" translate="no" className="font-medium wrap-anywhere text-ink">
      {phone}
    </bdi>
  );
}
