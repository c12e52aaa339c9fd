"use server";

import { updateProfile } from "@/lib/storefront/account/profile";
import { choose, THEMES } from "@/lib/storefront/browser/preferences";
import { LANGUAGE_CODES, LANGUAGES } from "@/lib/storefront/language/languages";
import { visitorIfKnown } from "@/lib/storefront/session/visitor";

export async function chooseLanguageAction(data: FormData): Promise<void> {
  const language = LANGUAGE_CODES.find((code) => code === data.get("choice"));
  if (!language) return;
  await choose("language", language);
  // For the mail that no request of theirs causes, such as the notice of a lock.
  const visitor = await visitorIfKnown();
  if (visitor) await updateProfile(visitor, { preferredLocale: LANGUAGES[language].locale });
}

export async function chooseThemeAction(data: FormData): Promise<void> {
  const theme = THEMES.find((name) => name === data.get("choice"));
  if (theme) await choose("theme", theme);
}
