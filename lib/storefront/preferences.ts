import Negotiator from "negotiator";
import { cookies, headers } from "next/headers";
import type { NextRequest } from "next/server";
import { cookieName, cookieOptions, DEVICE_COOKIE_SECONDS, PATH_HEADER } from "./cookies";
import { LANGUAGE_CODES, type Language } from "./language/languages";

export const THEMES = ["system", "light", "dark"] as const;

type Theme = (typeof THEMES)[number];

type Incoming = {
  path: string;
  headers: Pick<Headers, "get">;
  cookies: Pick<NextRequest["cookies"], "get">;
};

function chosen<Value extends string>(
  { cookies }: Incoming,
  name: string,
  values: readonly Value[],
): Value | undefined {
  const stored = cookies.get(cookieName(name))?.value;
  return values.find((value) => value === stored);
}

export async function choose(name: "language" | "theme", value: Language | Theme): Promise<void> {
  (await cookies()).set(cookieName(name), value, cookieOptions("lax", DEVICE_COOKIE_SECONDS));
}

export async function currentPath(): Promise<string> {
  return (await headers()).get(PATH_HEADER) ?? "";
}

/** The switcher's choice, else the browser's, else English. The console is in English. */
export function languageOf(request: Incoming): Language {
  if (/^\/admin(\/|$)/.test(request.path)) return "en";
  const headers = { "accept-language": request.headers.get("accept-language") ?? undefined };
  const fromBrowser = new Negotiator({ headers }).language(LANGUAGE_CODES) as Language | undefined;
  return chosen(request, "language", LANGUAGE_CODES) ?? fromBrowser ?? "en";
}

export function themeOf(request: Incoming): Theme {
  return chosen(request, "theme", THEMES) ?? "system";
}

async function currentRequest(): Promise<Incoming> {
  return { path: await currentPath(), headers: await headers(), cookies: await cookies() };
}

export async function currentLanguage(): Promise<Language> {
  return languageOf(await currentRequest());
}

export async function currentTheme(): Promise<Theme> {
  return themeOf(await currentRequest());
}
