import { createHash } from "node:crypto";
import { POLICY } from "@/lib/identity/policy";
import { lifetimeSeconds, type Session } from "@/lib/identity/sessions";
import { customerIdOf, signAccessToken, signIdToken } from "@/lib/identity/tokens";

/** What /logout answers. */
export const BLANK_TOKEN_REPLY = {
  access_token: "",
  id_token: "",
  refresh_token: "",
  expires_in: 0,
  refresh_token_expires_in: 0,
  token_type: "Bearer",
  usid: "",
  customer_id: "",
  enc_user_id: "",
  idp_access_token: "",
};

export type TokenReply = typeof BLANK_TOKEN_REPLY;

/** An analytics id that the vendor defines as MD5. It protects nothing. */
function encodedUserId(login: string): string {
  return createHash("md5").update(login).digest("hex").toUpperCase();
}

export async function tokenReply(
  session: Session,
  refreshToken: string,
  doNotTrack: boolean,
): Promise<TokenReply> {
  return {
    ...BLANK_TOKEN_REPLY,
    access_token: await signAccessToken(session, doNotTrack),
    id_token: await signIdToken(session),
    refresh_token: refreshToken,
    expires_in: POLICY.session.accessTokenSeconds,
    refresh_token_expires_in: lifetimeSeconds(session),
    usid: session.usid,
    customer_id: customerIdOf(session),
    enc_user_id: session.shopper ? encodedUserId(session.shopper.login) : "",
  };
}
