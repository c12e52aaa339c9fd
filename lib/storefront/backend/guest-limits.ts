import { admitGuest, spendForIp } from "@/lib/identity/guards/limits";
import type { ApiResult } from "../clients/http";
import { SHOP_POLICY } from "../policy";
import { asApiResult } from "./api-result";
import { requestIp } from "./connection";

// A guest needs no credentials, so what one can start is counted by IP address.

export async function admitGuestCart(): Promise<ApiResult> {
  return asApiResult(await admitGuest(await requestIp()));
}

export async function admitGuestProof(): Promise<ApiResult> {
  return asApiResult(
    await spendForIp(await requestIp(), "guest-proofs", "ip", SHOP_POLICY.guestProofs),
  );
}
