import { z } from "zod";
import { refused, type Outcome } from "@/lib/identity/rules/outcome";
import { isShopperSession, type ShopperSession } from "@/lib/identity/sessions/sessions";
import { normalizeLogin } from "@/lib/platform/typed-input";
import { bearerSession } from "../http/authorization";
import { readForm } from "../http/input";
import type { SlasFailure } from "./errors";
import * as field from "./fields";

// What /otp/request and /otp/verify both check about their caller.

export const claimFields = z.object({
  client_id: field.clientId,
  channel_id: field.channelId,
  user_id: field.userId,
  usid: field.usid.optional(),
});

type Claims = z.infer<typeof claimFields>;

function matchesToken(claims: Claims, session: ShopperSession): boolean {
  return (
    claims.client_id === session.client.id &&
    claims.channel_id === session.channel &&
    normalizeLogin(claims.user_id) === session.shopper.login &&
    (claims.usid ?? session.usid) === session.usid
  );
}

/** A registered shopper's live token, and a form that names the same client, channel and user. */
export async function authenticateOtpCall<Fields extends Claims>(
  request: Request,
  schema: z.ZodType<Fields>,
): Promise<Outcome<{ session: ShopperSession; fields: Fields }, SlasFailure>> {
  const bearer = await bearerSession(request);
  if (!bearer.ok) return bearer;
  const { session } = bearer;
  const form = await readForm(request, schema);
  // The vendor gives one generic 400 on these routes, whatever was wrong.
  if (!form.ok) return form.reason === "malformed" ? refused("invalid-otp-request") : form;
  if (!isShopperSession(session) || !matchesToken(form.fields, session)) {
    return refused("invalid-otp-request");
  }
  return { ok: true, session, fields: form.fields };
}
