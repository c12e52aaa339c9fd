import { randomBytes, randomInt } from "node:crypto";

export const PASSWORD = "plum jam 4 two";
export const NEW_PASSWORD = "quince tart 7 more";

export function newEmail() {
  return `robin.${randomBytes(5).toString("hex")}@example.com`;
}

/** Only ever sent as a header. Each is in a /56 of its own, in the range kept for documentation. */
export function newIp() {
  return `2001:db8:${randomInt(1, 65536).toString(16)}:${randomInt(1, 256).toString(16)}00::1`;
}

export function otherCode(code) {
  return `${(Number(code[0]) + 1) % 10}${code.slice(1)}`;
}

/** Country code 999 is assigned to nobody. */
export function newPhone() {
  return `+1${randomInt(200, 1000)}555${randomInt(1000, 10_000)}`;
}
