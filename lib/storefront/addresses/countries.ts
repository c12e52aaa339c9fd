import { headers } from "next/headers";
import { currentLocale } from "../language/current-language";
import { formats } from "../language/formats";
import data from "./formats.json";

type Region = [key: string, name: string, latinName?: string];

export type Script = "local" | "latin";

/** From Google's address metadata: see scripts/address-formats.ts. */
export type CountryFormat = {
  language?: string;
  /** A letter for each field. */
  order: Record<Script, string>;
  required: string;
  postalCode?: { pattern: string; example: string };
  /** What the country calls each field. */
  terms: Record<"suburb" | "city" | "region" | "postalCode", string>;
  regions: Region[];
};

const FORMATS = new Map(Object.entries(data as object) as [string, CountryFormat][]);

export function countryFormat(country: string): CountryFormat | undefined {
  return FORMATS.get(country);
}

export function scriptOf(text: string): Script {
  return /(?![\p{sc=Latin}\p{sc=Common}])\p{L}/u.test(text) ? "local" : "latin";
}

/** Each country's name by its code, in the shopper's language and order. */
export async function countryOptions(): Promise<Record<string, string>> {
  const [format, { compare }] = [await formats(), new Intl.Collator(await currentLocale())];
  const named = [...FORMATS.keys()].map((code) => [code, format.country(code)] as const);
  return Object.fromEntries(named.sort(([, a], [, b]) => compare(a, b)));
}

/** From the browser and not the switcher, so that changing the language moves no address abroad. */
export async function likelyCountry(): Promise<string> {
  const [, tag] =
    (await headers()).get("accept-language")?.match(/^([a-z]{2}(-[A-Z]{2})?)\b/) ?? [];
  const likely = (tag && new Intl.Locale(tag).maximize().region) || "";
  return FORMATS.has(likely) ? likely : "US";
}

/** A region that the list does not have stays as it is. */
export function regionName(country: string, region: string, script: Script): string {
  const [key, name = region, latinName] =
    countryFormat(country)?.regions.find(([key]) => key === region) ?? [];
  if (!key || script === "local") return name;
  return latinName ?? (scriptOf(name) === "latin" ? name : key);
}

const SAME_WORD = new Intl.Collator("en", { sensitivity: "base", ignorePunctuation: true });

/** The code that Salesforce's `stateCode` has. Lists go out of date, so any other text is kept. */
export function regionKey(country: string, typed: string): string {
  const isTyped = (name = ""): boolean => SAME_WORD.compare(name, typed) === 0;
  return countryFormat(country)?.regions.find((names) => names.some(isTyped))?.[0] ?? typed;
}
