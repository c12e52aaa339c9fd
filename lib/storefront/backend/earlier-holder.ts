import * as core from "@/lib/identity/account/earlier-holder";
import type { ApiResult } from "../clients/http";
import { asApiResult } from "./api-result";
import { behind } from "./core-session";
import type { SignedIn } from "./signed-in";

// No vendor sets aside what an account held before its mailbox was proven, so none has a route for it.

export type MoveMore = core.MoveMore;

export function takesEarlierPassword(signedIn: SignedIn): Promise<boolean> {
  return core.takesEarlierPassword(behind(signedIn).session.shopper);
}

export function restoreOnKnownDevice(signedIn: SignedIn, moveMore: MoveMore): Promise<void> {
  const { session, ...from } = behind(signedIn);
  return core.restoreOnKnownDevice(session.shopper, from, moveMore);
}

export async function restoreWithPassword(
  signedIn: SignedIn,
  password: string,
  moveMore: MoveMore,
): Promise<ApiResult> {
  const { session, caller } = behind(signedIn);
  return asApiResult(await core.restoreWithPassword(session.shopper, password, caller, moveMore));
}
