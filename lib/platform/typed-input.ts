import { domainToASCII, domainToUnicode } from "node:url";

// What people type, cleaned up in one place. Every lookup, comparison and limit uses these forms.

export const MAX_LOGIN_LENGTH = 128;
export const MAX_NAME_LENGTH = { first: 40, last: 80 };
/** Of a request's body, to a page or to an API. */
export const MAX_BODY_BYTES = 64 * 1024;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const BLANK = /[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const LOCAL_PART = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
const DOMAIN = /^([a-z\d]([a-z\d-]{0,61}[a-z\d])?\.)+[a-z][a-z\d-]{0,61}[a-z\d]$/;
// `domainToASCII` parses a URL's host: it would decode "%61", and cut the domain at a "/".
const ASCII_OUTSIDE_DOMAINS = /[^a-z\d.\-\u{80}-\u{10ffff}]/iu;
const DIGIT = /\p{Nd}/u;
// Letters and numbers stay, so that they fail the check. Japanese and Arabic keyboards give
// dashes that Unicode files under modifier letters.
const SEPARATOR = /[^\p{L}\p{N}]|[\p{Lm}\p{Default_Ignorable_Code_Point}]/gu;

function trimBlanks(text: string): string {
  const characters = [...text];
  const isVisible = (character: string): boolean => !BLANK.test(character);
  const end = characters.findLastIndex(isVisible) + 1;
  return characters.slice(characters.findIndex(isVisible), end).join("");
}

/** Lower case with a punycode domain, or null if mail could not be sent there. */
export function normalizeEmail(typed: string): string | null {
  const [local = "", domain = "", ...rest] = trimBlanks(typed).split(/[@＠﹫]/);
  if (rest.length > 0 || ASCII_OUTSIDE_DOMAINS.test(domain.normalize("NFKC"))) return null;
  // Phones turn the apostrophe of o'neil into a curly one.
  const name = local.replace(INVISIBLE, "").normalize("NFKC").replaceAll("’", "'").toLowerCase();
  const host = domainToASCII(domain);
  const email = `${name}@${host}`;
  const fits = name.length <= 64 && email.length <= 254;
  return fits && LOCAL_PART.test(name) && DOMAIN.test(host) ? email : null;
}

/** A normalised address as its owner would write it. */
export function displayEmail(email: string): string {
  return email.replace(/(?<=@).+/, (domain) => domainToUnicode(domain) || domain);
}

export function isEmailLogin(login: string): boolean {
  return login.includes("@");
}

/** A login is an address or a user name. Tokens use colons and "Guest", so no login can. */
export function normalizeLogin(typed: string): string | null {
  const name = trimBlanks(typed.replace(INVISIBLE, "").normalize("NFKC").toLowerCase());
  const login = isEmailLogin(name) ? normalizeEmail(typed) : name.normalize("NFKC");
  if (!login || login.length > MAX_LOGIN_LENGTH) return null;
  return login === "guest" || /[:\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(login) ? null : login;
}

/** One line of well-formed text. Markup and template syntax are kept: output escapes them. */
export function normalizeName(typed: string): string {
  return typed
    .toWellFormed()
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ")
    .trim();
}

/** Unicode lays out each script's digits as a run from 0 to 9, and some runs adjoin. */
function digitValue(digit: string): string {
  const codePoint = digit.codePointAt(0) ?? 0;
  let runStart = codePoint;
  while (DIGIT.test(String.fromCodePoint(runStart - 1))) runStart -= 1;
  return String((codePoint - runStart) % 10);
}

/** ASCII digits without separators, or null unless there are exactly `digits` of them. */
export function normalizeCode(typed: string, digits: number): string | null {
  const characters = [...typed.replace(SEPARATOR, "")];
  const fits = characters.length === digits && characters.every((one) => DIGIT.test(one));
  return fits ? characters.map(digitValue).join("") : null;
}

/** E.164, as in +14155550123, or null. A number without its country's prefix cannot be completed. */
export function normalizePhone(typed: string): string | null {
  // Europeans write "+49 (0)30", where the 0 is dialled only at home.
  const [plus, ...rest] = trimBlanks(typed).normalize("NFKC").replace("(0)", "");
  const characters = [...rest.join("").replace(SEPARATOR, "")];
  const digits = normalizeCode(characters.join(""), characters.length) ?? "";
  return plus === "+" && /^[1-9]\d{6,14}$/.test(digits) ? `+${digits}` : null;
}
