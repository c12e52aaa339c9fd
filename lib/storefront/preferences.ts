import Negotiator from "negotiator";
import { cookies, headers } from "next/headers";
import { cookieName, cookieOptions, DEVICE_COOKIE_SECONDS, PATH_HEADER } from "./cookies";
import { LANGUAGE_CODES, type Language } from "./language/languages";

export const THEMES = ["system", "light", "dark"] as const;

export type Theme = (typeof THEMES)[number];

async function chosen<Value extends string>(
  name: string,
  values: readonly Value[],
): Promise<Value | undefined> {
  const stored = (await cookies()).get(cookieName(name))?.value;
  return values.find((value) => value === stored);
}

export async function choose(name: "language" | "theme", value: Language | Theme): Promise<void> {
  (await cookies()).set(cookieName(name), value, cookieOptions("lax", DEVICE_COOKIE_SECONDS));
}

export async function currentPath(): Promise<string> {
  return (await headers()).get(PATH_HEADER) ?? "";
}

/** The switcher's choice, else the browser's, else English. The console is in English. */
export async function currentLanguage(): Promise<Language> {
  if (/^\/admin(\/|$)/.test(await currentPath())) return "en";
  const accepted = { "accept-language": (await headers()).get("accept-language") ?? undefined };
  const fromBrowser = new Negotiator({ headers: accepted }).language(LANGUAGE_CODES) as
    Language | undefined;
  return (await chosen("language", LANGUAGE_CODES)) ?? fromBrowser ?? "en";
}

export async function currentTheme(): Promise<Theme> {
  return (await chosen("theme", THEMES)) ?? "system";
}
