import { headers } from "next/headers";
import { callerIp } from "@/lib/api/http/caller-ip";
import { inProcessFetch } from "@/lib/api/in-process";
import { storefrontCredentials } from "@/lib/identity/clients/clients";
import type { Caller } from "@/lib/identity/rules/outcome";
import { storefrontTenantToken } from "@/lib/identity/scoped/tenants";
import { callerOf, type Session } from "@/lib/identity/sessions/sessions";
import { config } from "@/lib/platform/config";
import { TENANT } from "@/lib/platform/tenant";
import type { OtpClient } from "./clients/otp";
import type { SlasClient } from "./clients/slas";
import { LANGUAGES } from "./language/languages";
import { currentLanguage } from "./preferences";
import { recordingCalls } from "./sequence/recorder";

export async function requestIp(): Promise<string> {
  return callerIp(await headers());
}

export async function currentLocale(): Promise<string> {
  return LANGUAGES[await currentLanguage()].locale;
}

/** For the calls that go to the core, and not through an API. */
export async function callerIn(session: Session): Promise<Caller> {
  return { ...callerOf(session, await requestIp()), locale: await currentLocale() };
}

/** The shop's client for this request, for every API. Its calls count against the shopper's own IP address. */
export async function connect(): Promise<SlasClient & OtpClient> {
  return {
    ...storefrontCredentials(),
    tenantToken: storefrontTenantToken(),
    fetch: recordingCalls(inProcessFetch(await headers())),
    baseUrl: config().APP_URL,
    organizationId: TENANT.organizationId,
    channel: TENANT.defaultChannel,
    locale: await currentLocale(),
  };
}
