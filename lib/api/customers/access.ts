import { SCOPES } from "@/lib/identity/clients/clients";
import { refused, type Outcome } from "@/lib/identity/rules/outcome";
import {
  isShopperSession,
  type Session,
  type ShopperSession,
} from "@/lib/identity/sessions/sessions";
import { authenticate } from "../commerce/access";
import type { Call } from "../http/endpoint";
import type { CustomersFailure } from "./errors";

type Access<S> = Promise<Outcome<{ session: S }, CustomersFailure>>;

export async function requireGuest(call: Call): Access<Session> {
  const access = await authenticate(call, [SCOPES.register, SCOPES.standard]);
  return access.ok && access.session.shopper ? refused("not-a-guest") : access;
}

/** For the token's own account. Any one of `scopes` will do in place of sfcc.shopper-myaccount.rw. */
export async function requireOwner(call: Call, ...scopes: string[]): Access<ShopperSession> {
  const access = await authenticate(call, [SCOPES.account, SCOPES.standard, ...scopes]);
  if (!access.ok) return access;
  const { session } = access;
  return isShopperSession(session)
    ? { ok: true, session }
    : refused("other-customer", "the token is a guest's");
}
