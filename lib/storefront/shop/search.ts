import { stemmer as arabic } from "@orama/stemmers/arabic";
import { stemmer as english } from "@orama/stemmers/english";
import { stemmer as german } from "@orama/stemmers/german";
import MiniSearch, { type Query } from "minisearch";
import type { ProductText } from "@/lib/platform/schema";
import { LANGUAGE_CODES, type Language } from "../language/languages";

type Searchable = { texts: Partial<Record<string, ProductText>> };

const STEMMERS: Partial<Record<string, (word: string) => string>> = {
  en: english,
  de: german,
  ar: arabic,
};

const JOINING_WORDS = new Set(
  "a an and the with for of und mit für der die das و مع من".split(" "),
);
const JAPANESE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const SEGMENTER = new Intl.Segmenter("ja", { granularity: "word" });

/** Evens out what people write in more than one way: ö, oe and o, ة and ه, hiragana and katakana. */
function fold(word: string): string {
  return word
    .normalize("NFKD")
    .replace(/[\p{M}ـ]/gu, "")
    .replace(/([aou])e/g, "$1")
    .replace(/[ßةى]/g, (letter) => ({ ß: "ss", ة: "ه", ى: "ي" })[letter] ?? letter)
    .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60))
    .replace(/(?<=..)ー$/, "");
}

function wordsIn(text: string): string[] {
  return (
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

function formsOf(word: string, language: string): string[] {
  // The Arabic stemmer leaves the article on a short word.
  const bare = word.replace(/^و?ال(?=...)/, "");
  return [...new Set([word, bare, STEMMERS[language]?.(word) ?? word].map(fold))].filter(Boolean);
}

/** German and Japanese join words up, so "Becher" must find "Morgenbecher". */
function tailsOf(term: string): string[] {
  const shortest = JAPANESE.test(term) ? 1 : 3;
  return [term, ...[...term.slice(shortest)].map((_, start) => term.slice(start + 1))];
}

function fieldsOf(languages: string[]): string[] {
  return languages.flatMap((language) => [`${language} name`, `${language} all`]);
}

function indexOf(rows: Searchable[]): MiniSearch {
  const index = new MiniSearch({
    fields: fieldsOf(LANGUAGE_CODES),
    // "Pour-over" is two words, and one.
    tokenize: (text) => [...new Set([text, text.replaceAll("-", "")].flatMap(wordsIn))],
    processTerm: (word, field = "") => formsOf(word, field.slice(0, 2)).flatMap(tailsOf),
    searchOptions: {
      tokenize: (term) => [term],
      processTerm: (term) => term,
      prefix: (term) => term.length > 1 || JAPANESE.test(term),
      boost: Object.fromEntries(LANGUAGE_CODES.map((language) => [`${language} name`, 10])),
    },
  });
  for (const [id, { texts }] of rows.entries()) {
    const fields = LANGUAGE_CODES.flatMap((language) => [
      [`${language} name`, texts[language]?.name],
      [`${language} all`, Object.values(texts[language] ?? {}).join(" ")],
    ]);
    index.add({ id, ...Object.fromEntries(fields) });
  }
  return index;
}

let built: { of: string; index: MiniSearch } | undefined;

/** Any form of the word. Japanese has no spaces, so there all of its words will do too, less the particles. */
function queryFor(word: string, languages: string[]): Query {
  const parts = [...SEGMENTER.segment(word)]
    .map(({ segment }) => segment)
    .filter((part) => !/^\p{sc=Hiragana}$/u.test(part));
  const forms: Query[] = languages.flatMap((language) => formsOf(word, language));
  if (JAPANESE.test(word)) forms.push({ combineWith: "AND", queries: parts.map(fold) });
  return { combineWith: "OR", queries: forms };
}

/** Those that have every word: in this language or English, failing that in any, and failing that with a typo. */
export function search<Row extends Searchable>(
  rows: Row[],
  typed: string,
  language: Language,
): Row[] {
  const of = JSON.stringify(rows.map(({ texts }) => texts));
  if (built?.of !== of) built = { of, index: indexOf(rows) };
  const { index } = built;
  const words = wordsIn(typed).filter((word) => !JOINING_WORDS.has(word));
  const attempts = [
    { languages: [language, "en"], typos: 0 },
    { languages: LANGUAGE_CODES, typos: 0 },
    { languages: [language, "en"], typos: 1 },
  ];
  for (const { languages, typos } of attempts) {
    const found = index.search(
      { combineWith: "AND", queries: words.map((word) => queryFor(word, languages)) },
      { fields: fieldsOf([...new Set(languages)]), fuzzy: (term) => (term.length > 4 ? typos : 0) },
    );
    if (found.length > 0) return found.flatMap(({ id }) => rows[id as number] ?? []);
  }
  return [];
}
