import { Webhook } from "standardwebhooks";
import { z } from "zod";
import { noteHardBounce } from "@/lib/identity/merchant/bounces";
import { refused } from "@/lib/identity/rules/outcome";
import { config } from "@/lib/platform/config";
import { readText } from "../http/input";
import { appEndpoint } from "./errors";

const event = z.object({
  type: z.string(),
  created_at: z.coerce.date(),
  data: z.object({
    to: z.array(z.string()).default([]),
    bounce: z.object({ type: z.string() }).optional(),
  }),
});

/** Resend signs as standardwebhooks.com specifies, under Svix's names for the headers. */
function verified(secret: string, body: string, headers: Headers): unknown {
  const signed = ["id", "timestamp", "signature"].map((name) => [
    `webhook-${name}`,
    headers.get(`svix-${name}`) ?? "",
  ]);
  try {
    return new Webhook(secret).verify(body, Object.fromEntries(signed));
  } catch {
    return undefined;
  }
}

/** POST /api/webhooks/resend. Any other event gets a 204 too, or Resend would send it again. */
export const resendWebhook = appEndpoint(async ({ request, ip }) => {
  const { RESEND_WEBHOOK_SECRET: secret } = config();
  if (!secret) return refused("not-found");
  const body = await readText(request, "application/json");
  if (!body.ok) return refused(body.reason === "too-large" ? "too-large" : "invalid-event");
  const payload = verified(secret, body.text, request.headers);
  if (payload === undefined) return refused("wrong-signature");
  const parsed = event.safeParse(payload);
  if (!parsed.success) return refused("invalid-event");
  const { type, created_at, data } = parsed.data;

  if (type === "email.bounced" && data.bounce?.type === "Permanent") {
    for (const address of data.to) await noteHardBounce(address, created_at, ip);
  }
  return new Response(null, { status: 204 });
});
