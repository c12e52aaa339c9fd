import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { EmailField } from "@/components/forms/email-field";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { AddressFields } from "@/components/shop/address-fields";
import { OrderPage } from "@/components/shop/order-page";
import { addressTag } from "@/components/ui/rich-text";
import type { Address } from "@/lib/platform/schema";
import { displayEmail } from "@/lib/platform/typed-input";
import { titled, words } from "@/lib/storefront/language/words";
import type { Visitor } from "@/lib/storefront/session/visitor";
import { likelyCountry } from "@/lib/storefront/shop/address";
import { currentBuyer } from "@/lib/storefront/shop/buyer";
import { cartOf } from "@/lib/storefront/shop/cart";
import { findDraft, type Draft } from "@/lib/storefront/shop/checkout-draft";
import { ordersOf } from "@/lib/storefront/shop/order-history";
import { checkoutAction } from "./actions";

export const generateMetadata = titled("checkout.title");

/** What was typed, else where the last order went, else what we can guess. */
async function startingAddress(
  visitor: Visitor | null,
  draft: Draft | null,
): Promise<Partial<Address>> {
  if (draft?.address.street) return draft.address;
  const [lastOrder] = visitor ? await ordersOf(visitor.shopper) : [];
  const typed = Object.entries(draft?.address ?? {}).filter(([, value]) => value !== "");
  const guess = {
    name: visitor ? visitor.shopper.name : "",
    country: await likelyCountry(),
  };
  return lastOrder?.address ?? { ...guess, ...Object.fromEntries(typed) };
}

export default async function CheckoutPage(): Promise<ReactNode> {
  const { cartId, visitor } = await currentBuyer();
  const [t, cart, draft] = await Promise.all([words(), cartOf(cartId), findDraft(cartId)]);
  if (cart.lines.length === 0) redirect("/cart");
  return (
    <OrderPage title={t("checkout.title")} priced={cart}>
      <Form action={checkoutAction}>
        {visitor ? (
          <p className="text-muted">
            {t.rich("checkout.as", { to: addressTag(visitor.shopper.email) })}
          </p>
        ) : (
          <EmailField
            label={t("common.email")}
            autoComplete="email"
            hint={t("checkout.emailHint")}
            defaultValue={draft ? displayEmail(draft.email) : undefined}
          />
        )}
        <AddressFields address={await startingAddress(visitor, draft)} />
        <SubmitButton busyLabel={t("common.working")}>{t("common.continue")}</SubmitButton>
        {!visitor && (
          <div className="grid gap-3 rounded-xl bg-sand p-4">
            <p className="text-sm">{t("checkout.orAccount")}</p>
            <div className="flex flex-wrap gap-2">
              <SubmitButton intent="login" quiet small busyLabel={t("common.working")}>
                {t("checkout.logIn")}
              </SubmitButton>
              <SubmitButton intent="register" quiet small busyLabel={t("common.working")}>
                {t("checkout.register")}
              </SubmitButton>
            </div>
          </div>
        )}
      </Form>
    </OrderPage>
  );
}
