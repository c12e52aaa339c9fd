import { createPrivateKey, createPublicKey, type KeyObject } from "node:crypto";
import { calculateJwkThumbprint, exportJWK, type JWK } from "jose";
import { config } from "./config";
import { perProcess } from "./per-process";

export type SigningKey = { id: string; privateKey: KeyObject; publicKey: KeyObject; jwk: JWK };

export const signingKey = perProcess("signing-key", async (): Promise<SigningKey> => {
  const key = Buffer.from(config().SIGNING_KEY, "base64");
  const privateKey = createPrivateKey({ key, format: "der", type: "pkcs8" });
  const publicKey = createPublicKey(privateKey);
  const jwk = await exportJWK(publicKey);
  const id = await calculateJwkThumbprint(jwk);
  return { id, privateKey, publicKey, jwk: { ...jwk, kid: id, alg: "ES256", use: "sig" } };
});
