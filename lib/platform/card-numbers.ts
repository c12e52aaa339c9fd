/** 13 to 19 digits, which may be grouped by spaces or dashes, with no letter or digit on either side. */
const CANDIDATES = /(?<![\p{L}\d])\d(?:[ -]?\d){12,18}(?![\p{L}\d])/gu;

/** The Luhn checksum, which every card number passes and most other numbers fail. */
function passesChecksum(number: string): boolean {
  const digits = [...number.replace(/\D/g, "")].reverse().map(Number);
  const doubled = digits.map((digit, place) => (place % 2 ? (digit * 2) % 9 || digit : digit));
  return doubled.reduce((sum, digit) => sum + digit, 0) % 10 === 0;
}

export function holdsCardNumber(text: string): boolean {
  return text.match(CANDIDATES)?.some(passesChecksum) ?? false;
}
