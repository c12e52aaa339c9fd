import { isMac, mac, sha256 } from "@/lib/platform/keys";
import { script } from "@/lib/platform/redis";
import type { Client } from "../clients/clients";
import { audit } from "../guards/audit";
import { refused, type Outcome, type Refused } from "../rules/outcome";
import {
  callerOf,
  findSession,
  lifetimeSeconds,
  sessionKey,
  startSession,
  type CodeTerms,
  type Grant,
  type Session,
} from "./sessions";

// A code is its session's id and a MAC of it, so Redis holds nothing that could be redeemed.

type Redemption = {
  code: string;
  redirectUri: string;
  codeVerifier?: string;
  channel?: string;
  usid?: string;
};

type RedemptionFailure = Refused<"invalid-code" | "wrong-code-verifier" | "terms-differ">;

function codeFor(sessionId: string): string {
  return `${sessionId}.${mac("authorization-code", sessionId)}`;
}

export async function issueAuthorizationCode(grant: Grant, terms: CodeTerms): Promise<string> {
  return codeFor((await startSession(grant, terms)).id);
}

const redeemScript = script<"redeemed" | "replayed" | "gone">(
  "Redeem the grant, once",
  `
  local session, lifetime = KEYS[1], ARGV[1]
  if redis.call("EXISTS", session) == 0 then return "gone" end
  if redis.call("HSETNX", session, "codeRedeemed", 1) == 0 then
    redis.call("DEL", session)
    return "replayed"
  end
  redis.call("EXPIRE", session, lifetime)
  return "redeemed"
`,
);

/**
 * A second redemption ends the session. The checks come first, so that someone who has only seen
 * the code in a URL can neither use it up nor log its owner out.
 */
export async function redeemAuthorizationCode(
  client: Client,
  { code, redirectUri, codeVerifier, channel, usid }: Redemption,
  ip: string,
): Promise<Outcome<{ session: Session; nonce?: string }, RedemptionFailure>> {
  const [id = ""] = code.split(".");
  const session = isMac(code.slice(id.length + 1), "authorization-code", id)
    ? await findSession(id)
    : null;
  if (!session?.codeTerms || session.client.id !== client.id) return refused("invalid-code");

  const { codeTerms } = session;
  // A verifier for a code without a challenge is refused too: someone has stripped the challenge.
  if (codeTerms.codeChallenge !== (codeVerifier && sha256(codeVerifier))) {
    return refused("wrong-code-verifier");
  }
  const isSameRequest =
    redirectUri === codeTerms.redirectUri &&
    (channel ?? session.channel) === session.channel &&
    (usid ?? session.usid) === session.usid;
  if (!isSameRequest) return refused("terms-differ");

  const result = await redeemScript([sessionKey(id)], [lifetimeSeconds(session)]);
  if (result === "replayed") {
    await audit("session-replayed", session.shopper?.id ?? null, callerOf(session, ip), "code");
  }
  if (result !== "redeemed") return refused("invalid-code");
  return { ok: true, session, nonce: codeTerms.nonce };
}
