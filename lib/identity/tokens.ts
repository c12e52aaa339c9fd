import { randomUUID } from "node:crypto";
import { errors, jwtVerify, SignJWT, type JWTPayload } from "jose";
import { mac } from "@/lib/platform/keys";
import { signingKey } from "@/lib/platform/signing-key";
import { TENANT } from "@/lib/platform/tenant";
import { POLICY } from "./policy";
import { findSession, type Session } from "./sessions";
import { customerIdFrom, fullName } from "./shoppers";

const ISSUER = `slas/prod/${TENANT.id}`;
const API_AUDIENCE = `commercecloud/prod/${TENANT.id}`;

/** One key signs every kind of token. The `typ` header keeps one kind from passing for another. */
const ACCESS_TOKEN_TYPE = "at+jwt";
const ID_TOKEN_TYPE = "JWT";

async function sign(typ: string, aud: string, claims: JWTPayload): Promise<string> {
  const { id, privateKey } = await signingKey();
  const { accessTokenSeconds, clockSkewSeconds } = POLICY.session;
  const iat = Math.floor(Date.now() / 1000);
  const times = { iat, nbf: iat - clockSkewSeconds, exp: iat + accessTokenSeconds };
  return new SignJWT({ ...claims, ...times, iss: ISSUER, aud, jti: randomUUID() })
    .setProtectedHeader({ alg: "ES256", typ, kid: id })
    .sign(privateKey);
}

/** Follows from the `usid`, so a guest who logs in keeps it. */
function guestId({ usid }: Session): string {
  return customerIdFrom(Buffer.from(mac("guest-id", usid), "base64url"));
}

export function customerIdOf(session: Session): string {
  return session.shopper?.id ?? guestId(session);
}

/** Clients split this claim on `::` and read by position, so no value may hold a colon. */
function identityClaim(session: Session): string {
  const { shopper, channel: chid } = session;
  const gcid = guestId(session);
  const fields = shopper
    ? { uido: "ecom", upn: shopper.login, uidn: fullName(shopper), gcid, rcid: shopper.id, chid }
    : { uido: "slas", upn: "Guest", uidn: "Guest User", gcid, chid };
  return Object.entries(fields)
    .map(([name, value]: [string, string]) => `${name}:${value.replaceAll(":", "%3A")}`)
    .join("::");
}

export function signAccessToken(session: Session, doNotTrack: boolean): Promise<string> {
  return sign(ACCESS_TOKEN_TYPE, API_AUDIENCE, {
    sub: `cc-slas::${TENANT.id}::scid:${session.client.id}::usid:${session.usid}`,
    isb: identityClaim(session),
    sid: session.id,
    scp: session.scopes.join(" "),
    dnt: doNotTrack ? "1" : "0",
    ctx: "slas",
    sty: "User",
    aut: "GUID",
    ist: 1,
  });
}

export function signIdToken(session: Session): Promise<string> {
  const { shopper } = session;
  const profile = shopper && { name: fullName(shopper), email: shopper.email };
  return sign(ID_TOKEN_TYPE, session.client.id, { sub: customerIdOf(session), ...profile });
}

/** The live session behind an access token. A valid signature alone opens nothing. */
export async function sessionOfAccessToken(token: string): Promise<Session | null> {
  try {
    const { payload } = await jwtVerify(token, (await signingKey()).publicKey, {
      algorithms: ["ES256"],
      typ: ACCESS_TOKEN_TYPE,
      issuer: ISSUER,
      audience: API_AUDIENCE,
    });
    return typeof payload.sid === "string" ? await findSession(payload.sid) : null;
  } catch (error) {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  }
}
