import type { ReactNode } from "react";
import type { Address } from "@/lib/platform/schema";
import { formats } from "@/lib/storefront/language/formats";
import { words } from "@/lib/storefront/language/words";
import { addressLines } from "@/lib/storefront/shop/address";
import { Detail } from "../account/detail";
import { EmailAddress } from "../ui/email-address";

export async function DeliveryDetails({
  email,
  address,
}: {
  email: string;
  address: Address;
}): Promise<ReactNode> {
  const [t, format] = [await words(), await formats()];
  return (
    <dl className="card divide-y divide-line *:sm:grid-cols-[7rem_1fr]">
      <Detail term={t("common.email")}>
        <EmailAddress email={email} />
      </Detail>
      <Detail term={t("checkout.deliverTo")}>
        <span>
          {addressLines(address, format).map((line, index) => (
            <span key={index} className="block">
              <bdi>{line}</bdi>
            </span>
          ))}
        </span>
      </Detail>
      <Detail term={t("checkout.payment")}>{t("checkout.payOnDelivery")}</Detail>
    </dl>
  );
}
