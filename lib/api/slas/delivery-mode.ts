import { z } from "zod";
import type { Client } from "@/lib/identity/clients/clients";
import type { Via } from "@/lib/identity/codes/delivery";
import { refused, type Outcome, type Refused } from "@/lib/identity/rules/outcome";
import * as field from "./fields";

// How a code is to reach the shopper, on each route that sends one.

export const deliveryFields = z.object({
  mode: z.enum(["email", "callback"]),
  callback_uri: z
    .string()
    .max(2048)
    .optional()
    .describe("Required in callback mode. Exactly as the client registered it."),
  locale: field.locale.optional(),
});

export function deliveryOf(
  { callbackUris }: Client,
  { mode, callback_uri: callbackUri = "", locale }: z.infer<typeof deliveryFields>,
): Outcome<{ delivery: { via: Via; locale?: string } }, Refused<"unknown-callback-uri">> {
  if (mode === "email") return { ok: true, delivery: { via: "email", locale } };
  return callbackUris.includes(callbackUri)
    ? { ok: true, delivery: { via: { callbackUri } } }
    : refused("unknown-callback-uri");
}
