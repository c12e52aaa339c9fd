import { updateCustomer, type ProfileChange } from "../clients/customers";
import type { ApiResult } from "../clients/http";
import { connect } from "../session/connect";
import { withTokens, type Visitor } from "../session/visitor";

/** For what needs no password, and ends no session. */
export async function updateProfile(visitor: Visitor, change: ProfileChange): Promise<ApiResult> {
  const client = await connect();
  return withTokens(client, visitor, ({ accessToken }) =>
    updateCustomer(client, accessToken, visitor.shopper.id, change),
  );
}
