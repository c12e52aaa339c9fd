import { currentLanguage } from "./current-language";
import { LANGUAGES, type Language } from "./languages";

export type Formats = {
  price: (cents: number) => string;
  country: (code: string) => string;
};

function build(locale: string): Formats {
  const dollars = new Intl.NumberFormat(locale, {
    style: "currency",
    currency: "USD",
    currencyDisplay: "narrowSymbol",
    trailingZeroDisplay: "stripIfInteger",
  });
  const countries = new Intl.DisplayNames(locale, { type: "region" });
  return {
    // Right-to-left text would show "US$" as "$US".
    price: (cents) => dollars.format(cents / 100).replace("US$", "\u2066US$\u2069"),
    country: (code) => countries.of(code) ?? code,
  };
}

const built: Partial<Record<Language, Formats>> = {};

export async function formats(): Promise<Formats> {
  const language = await currentLanguage();
  return (built[language] ??= build(LANGUAGES[language].locale));
}
