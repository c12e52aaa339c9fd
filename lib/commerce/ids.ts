import { randomBytes } from "node:crypto";

/** For a basket, a list, a card or one of their parts. Salesforce's ids have this shape too. */
export function newId(): string {
  return randomBytes(13).toString("hex");
}
