import { signingKey } from "@/lib/platform/signing-key";
import { slasEndpoint } from "./errors";

/** GET /jwks: the public key that verifies our tokens. */
export const jwks = slasEndpoint(async () => Response.json({ keys: [(await signingKey()).jwk] }));
