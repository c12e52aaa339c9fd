import * as customers from "./customers/handlers";
import { callerIp, callerIpHeader } from "./http/caller-ip";
import type { Endpoint } from "./http/endpoint";
import { kibo } from "./kibo/routes";
import { login } from "./slas/login";
import { logout } from "./slas/logout";
import { requestOtp } from "./slas/otp-request";
import { verifyOtp } from "./slas/otp-verify";
import { token } from "./slas/token";

const SLAS = "/shopper/auth/v1/organizations/(?<organizationId>[^/]+)/oauth2";
const CUSTOMERS = "/customer/shopper-customers/v1/organizations/(?<organizationId>[^/]+)/customers";

/** The routes that the storefront calls, each with the handler that app/ exports for it. */
const ROUTES = Object.entries<Endpoint>({
  [`POST ${SLAS}/login`]: login,
  [`POST ${SLAS}/token`]: token,
  [`GET ${SLAS}/logout`]: logout,
  [`POST ${SLAS}/otp/request`]: requestOtp,
  [`POST ${SLAS}/otp/verify`]: verifyOtp,
  [`POST ${CUSTOMERS}`]: customers.registerCustomer,
  [`PATCH ${CUSTOMERS}/(?<customerId>[^/]+)`]: customers.updateCustomer,
  "POST /api/(commerce|platform)/.+": kibo,
}).map(([route, endpoint]) => ({ pattern: new RegExp(`^${route}$`), endpoint }));

/** A `fetch` that calls our own handlers with no network hop, on behalf of whoever sent `outer`. */
export function inProcessFetch(outer: Headers): (request: Request) => Promise<Response> {
  return (request) => {
    request.headers.set(callerIpHeader(), callerIp(outer));
    request.headers.set("user-agent", outer.get("user-agent") ?? "");
    const route = `${request.method} ${new URL(request.url).pathname}`;
    for (const { pattern, endpoint } of ROUTES) {
      const match = pattern.exec(route);
      if (match) return endpoint(request, { params: Promise.resolve({ ...match.groups }) });
    }
    throw new Error(`No in-process route for ${route}`);
  };
}
