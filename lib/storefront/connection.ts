import { headers } from "next/headers";
import { callerIp } from "@/lib/api/http/caller-ip";
import { inProcessFetch } from "@/lib/api/in-process";
import { storefrontCredentials } from "@/lib/identity/clients";
import { config } from "@/lib/platform/config";
import { TENANT } from "@/lib/platform/tenant";
import type { SlasClient } from "./clients/slas";

export async function requestIp(): Promise<string> {
  return callerIp(await headers());
}

/** The shop's client for this request, for every API. Its calls count against the shopper's own IP address. */
export async function connect(): Promise<SlasClient> {
  return {
    ...storefrontCredentials(),
    fetch: inProcessFetch(await headers()),
    baseUrl: config().APP_URL,
    organizationId: TENANT.organizationId,
    channel: TENANT.defaultChannel,
  };
}
