import type { ReactNode } from "react";
import type { Address } from "@/lib/platform/schema";
import { currentLocale } from "@/lib/storefront/language/current-language";
import { formats } from "@/lib/storefront/language/formats";
import { words } from "@/lib/storefront/language/words";
import { COUNTRIES } from "@/lib/storefront/shop/address";
import { Field } from "../forms/field";
import { Select } from "../forms/select";

export async function AddressFields({
  address,
}: {
  address: Partial<Address>;
}): Promise<ReactNode> {
  const [t, format] = [await words(), await formats()];
  const collator = new Intl.Collator(await currentLocale());
  const countries = COUNTRIES.map((code) => [code, format.country(code)] as const).sort(
    ([, a], [, b]) => collator.compare(a, b),
  );
  const text = (name: keyof Address, autoComplete: string): ReactNode => (
    <Field
      name={name}
      label={t(`checkout.${name}`)}
      autoComplete={`shipping ${autoComplete}`}
      defaultValue={address[name]}
      required={name !== "region" && name !== "postalCode"}
    />
  );
  return (
    <>
      {text("name", "name")}
      {text("street", "address-line1")}
      <div className="grid grid-cols-1 gap-5 sm:grid-cols-2 sm:gap-x-4">
        {text("city", "address-level2")}
        {text("postalCode", "postal-code")}
        {text("region", "address-level1")}
        <Select
          name="country"
          label={t("checkout.country")}
          autoComplete="shipping country"
          options={Object.fromEntries(countries)}
          defaultValue={address.country}
        />
      </div>
    </>
  );
}
