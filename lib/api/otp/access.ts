import { admitWithoutBackOff } from "@/lib/identity/guards/limits";
import { refused, type Caller } from "@/lib/identity/rules/outcome";
import { countCall, type CallAllowance } from "@/lib/identity/scoped/call-limit";
import { authenticateTenant, type Tenant } from "@/lib/identity/scoped/tenants";
import type { Call, Handler } from "../http/endpoint";
import { toWire, type OtpFailure } from "./errors";

type TenantCall = Call & { tenant: Tenant; caller: Caller };
export type OtpHandler = (call: TenantCall) => Promise<Response | OtpFailure>;

/** There is no bot back-off: the vendor promises 30 calls an hour, which is tighter. */
export function forTenants(handler: OtpHandler): Handler<OtpFailure> {
  return async (call) => {
    const token = call.request.headers.get("x-tenant-token");
    if (!token) return refused("missing-tenant-token");
    const authenticated = await authenticateTenant(token);
    if (!authenticated.ok) return authenticated;
    const admitted = await admitWithoutBackOff(call.ip);
    if (!admitted.ok) return admitted;
    const { tenant } = authenticated;
    const caller = { ip: call.ip, clientId: tenant.clientId, channel: tenant.channel };
    return handler(Object.assign(call, { tenant, caller }));
  };
}

export function stateHourlyLimit(
  { headers }: Response,
  { allowed, left, resetsAt }: CallAllowance,
): void {
  headers.set("X-RateLimit-Limit", `${allowed}`);
  headers.set("X-RateLimit-Remaining", `${left}`);
  headers.set("X-RateLimit-Reset", `${Math.ceil(resetsAt / 1000)}`);
}

/** Applies the hourly limit per IP address, and states it on every reply. */
export function hourlyLimited(action: string, handler: OtpHandler): OtpHandler {
  return async (call) => {
    const { admitted, ...allowance } = await countCall(action, call.ip);
    const result = admitted.ok ? await handler(call) : admitted;
    const response = result instanceof Response ? result : toWire((call.refusal = result));
    stateHourlyLimit(response, allowance);
    return response;
  };
}
