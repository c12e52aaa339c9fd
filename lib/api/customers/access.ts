import { z } from "zod";
import { SCOPES } from "@/lib/identity/clients/clients";
import { difference, refused, type Outcome } from "@/lib/identity/rules/outcome";
import {
  isShopperSession,
  type Session,
  type ShopperSession,
} from "@/lib/identity/sessions/sessions";
import { bearerSession } from "../http/authorization";
import type { Call } from "../http/endpoint";
import { readQuery } from "../http/input";
import type { CustomersFailure } from "./errors";

export const siteFields = z.object({ siteId: z.string().describe("The token's channel.") });

type Access<S> = Promise<Outcome<{ session: S }, CustomersFailure>>;

async function authenticate(request: Request, scope: string): Access<Session> {
  const bearer = await bearerSession(request);
  if (!bearer.ok) return bearer;
  const { session } = bearer;
  const query = readQuery(request, siteFields);
  if (!query.ok) return refused("wrong-site", "siteId is missing, or a parameter came twice");
  const differs = difference("siteId", query.fields.siteId, "the token's channel", session.channel);
  if (differs) return refused("wrong-site", differs);
  return session.scopes.includes(scope)
    ? { ok: true, session }
    : refused("missing-scope", `the token lacks the scope ${scope}`);
}

export async function requireGuest({ request }: Call): Access<Session> {
  const access = await authenticate(request, SCOPES.register);
  return access.ok && access.session.shopper ? refused("not-a-guest") : access;
}

/** The customer in the path must be the token's own. */
export async function requireOwner({ request, params }: Call): Access<ShopperSession> {
  const access = await authenticate(request, SCOPES.account);
  if (!access.ok) return access;
  const { session } = access;
  if (!isShopperSession(session)) return refused("other-customer", "the token is a guest's");
  const differs = difference(
    "customerId",
    `${params.customerId}`,
    "the token's",
    session.shopper.id,
  );
  return differs ? refused("other-customer", differs) : { ok: true, session };
}
