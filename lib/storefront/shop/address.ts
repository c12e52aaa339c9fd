import { headers } from "next/headers";
import { z } from "zod";
import type { Address } from "@/lib/platform/schema";
import { line, problem } from "../forms/fields";
import type { Formats } from "../language/formats";
import { say } from "../language/words";

export const COUNTRIES = [
  "US",
  "CA",
  "GB",
  "IE",
  "DE",
  "AT",
  "CH",
  "FR",
  "NL",
  "JP",
  "AU",
  "AE",
  "SA",
  "EG",
] as const;

const WITHOUT_POSTAL_CODES = ["AE"];

export const addressFields = z
  .object({
    name: line(120, "missing.name"),
    street: line(200, "missing.street"),
    city: line(100, "missing.city"),
    postalCode: line(20),
    region: line(100),
    country: z.enum(COUNTRIES, problem("missing.country")),
  })
  .refine(
    ({ postalCode, country }) => postalCode !== "" || WITHOUT_POSTAL_CODES.includes(country),
    {
      path: ["postalCode"],
      error: () => say("missing.postalCode"),
      // Also when another field is wrong, so that the form shows every problem at once.
      when: () => true,
    },
  );

export const ADDRESS_PARTS = addressFields.keyof().options;

/** In the order that the country's post expects. */
export function addressLines(
  { name, street, city, region, postalCode, country }: Address,
  format: Formats,
): string[] {
  const join = (...parts: string[]): string => parts.filter(Boolean).join(" ");
  if (country === "JP")
    return [join(postalCode, region, city), street, name, format.country(country)];
  const isCodeFirst = ["DE", "AT", "CH", "FR", "NL"].includes(country);
  return [
    name,
    street,
    isCodeFirst ? join(postalCode, city, region) : join(city, region, postalCode),
    format.country(country),
  ];
}

/** From the browser and not the switcher, so that changing the language moves no address abroad. */
export async function likelyCountry(): Promise<string> {
  const [, language = "", region] =
    (await headers()).get("accept-language")?.match(/^([a-z]{2})(?:-([A-Z]{2}))?\b/) ?? [];
  const likely = region ?? (language && new Intl.Locale(language).maximize().region);
  return COUNTRIES.find((country) => country === likely) ?? "US";
}
