import type { ReactNode } from "react";
import type { ShopperView } from "@/lib/storefront/backend/signed-in";
import { words } from "@/lib/storefront/language/words";
import { Field } from "./field";

export async function NameFields({ shopper }: { shopper?: ShopperView }): Promise<ReactNode> {
  const t = await words();
  return (
    <div className="grid gap-5 sm:grid-cols-2 sm:gap-4">
      <Field
        name="firstName"
        label={t("common.firstName")}
        autoComplete="given-name"
        defaultValue={shopper?.firstName ?? undefined}
      />
      <Field
        name="lastName"
        label={t("common.lastName")}
        autoComplete="family-name"
        defaultValue={shopper?.lastName}
      />
    </div>
  );
}
