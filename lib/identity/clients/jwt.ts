import { randomUUID, type KeyObject } from "node:crypto";
import { errors, jwtVerify, SignJWT, type JWTPayload } from "jose";
import { signingKeys } from "@/lib/platform/signing-key";
import { TENANT } from "@/lib/platform/tenant";
import { POLICY } from "../rules/policy";

const { accessTokenSeconds, pendingSignInSeconds, applicationTokenSeconds, clockSkewSeconds } =
  POLICY.session;

export const ISSUER = `slas/prod/${TENANT.id}`;

/**
 * One key signs every kind of token. The `typ` header keeps one kind from passing for another here,
 * and the audience does the same at a service that checks our tokens against /jwks.
 */
const KINDS = {
  access: { typ: "at+jwt", aud: `commercecloud/prod/${TENANT.id}`, seconds: accessTokenSeconds },
  id: { typ: "JWT", aud: undefined, seconds: accessTokenSeconds },
  callback: { typ: "callback+jwt", aud: undefined, seconds: POLICY.code.callbackTokenSeconds },
  pending: { typ: "pending+jwt", aud: `second-factor/${TENANT.id}`, seconds: pendingSignInSeconds },
  application: {
    typ: "application+jwt",
    aud: `kibo/${TENANT.id}`,
    seconds: applicationTokenSeconds,
  },
};

type Kind = keyof typeof KINDS;

export async function signJwt(kind: Kind, claims: JWTPayload): Promise<string> {
  const { typ, aud, seconds } = KINDS[kind];
  const [{ id, privateKey }] = await signingKeys();
  const iat = Math.floor(Date.now() / 1000);
  const times = { iat, nbf: iat - clockSkewSeconds, exp: iat + seconds };
  return new SignJWT({ aud, iss: ISSUER, ...claims, ...times, jti: randomUUID() })
    .setProtectedHeader({ alg: "ES256", typ, kid: id })
    .sign(privateKey);
}

async function publicKeyFor({ kid }: { kid?: string }): Promise<KeyObject> {
  const keys = await signingKeys();
  return (keys.find(({ id }) => id === kid) ?? keys[0]).publicKey;
}

export async function verifyJwt(
  kind: Exclude<Kind, "id" | "callback">,
  token: string,
): Promise<JWTPayload | null> {
  const { typ, aud: audience } = KINDS[kind];
  try {
    const options = { algorithms: ["ES256"], typ, audience, issuer: ISSUER };
    return (await jwtVerify(token, publicKeyFor, options)).payload;
  } catch (error) {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  }
}
