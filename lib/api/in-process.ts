import { customers } from "./customers/routes";
import { callerIp, callerIpHeader } from "./http/caller-ip";
import type { Endpoint } from "./http/endpoint";
import { kibo } from "./kibo/routes";
import { otp } from "./otp/routes";
import { slas } from "./slas/routes";

/** By the first part of the path, as in app/. */
const ENDPOINTS: Partial<Record<string, Endpoint>> = {
  shopper: slas,
  customer: customers,
  api: kibo,
  otp,
};

/** A `fetch` that calls our own handlers with no network hop, on behalf of whoever sent `outer`. */
export function inProcessFetch(outer: Headers): (request: Request) => Promise<Response> {
  return (request) => {
    request.headers.set(callerIpHeader(), callerIp(outer));
    request.headers.set("user-agent", outer.get("user-agent") ?? "");
    const [, folder = ""] = new URL(request.url).pathname.split("/");
    const endpoint = ENDPOINTS[folder];
    if (!endpoint) throw new Error(`No API under /${folder}`);
    return endpoint(request);
  };
}
