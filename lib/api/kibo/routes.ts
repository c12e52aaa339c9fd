import { applicationOfToken } from "@/lib/identity/applications";
import { refused } from "@/lib/identity/outcome";
import { sessionOfAccessToken } from "@/lib/identity/tokens";
import { bearerToken } from "../http/authorization";
import { endpointsOf, type Endpoint, type Handler } from "../http/endpoint";
import * as accounts from "./accounts";
import * as tickets from "./auth-tickets";
import type { KiboHandler } from "./call";
import { toWire, type KiboFailure } from "./errors";
import * as codes from "./login-codes";
import * as passwords from "./passwords";
import * as platform from "./platform";

const TICKETS = "/commerce/customer/authtickets";
const ACCOUNTS = "/commerce/customer/accounts";
const ACCOUNT = `${ACCOUNTS}/(?<accountId>\\d+)`;

const APPLICATION_ROUTES: Record<string, KiboHandler> = {
  "GET /platform/tenants/(?<tenantId>\\d+)": platform.getTenant,
  "GET /commerce/settings/general": platform.getSettings,
  "PUT /commerce/settings/general": platform.updateSettings,
  [`POST ${TICKETS}`]: tickets.createTicket,
  [`GET ${TICKETS}/anonymousshopper`]: tickets.createGuestTicket,
  [`PUT ${TICKETS}/refresh`]: tickets.refreshTicket,
  [`POST ${TICKETS}/otp/request`]: codes.requestSignInCode,
  [`POST ${TICKETS}/otp/auth`]: codes.authWithSignInCode,
  [`POST ${TICKETS}/2fa/request`]: codes.requestSecondFactor,
  [`POST ${TICKETS}/2fa/auth`]: codes.authWithSecondFactor,
  [`POST ${ACCOUNTS}/Add-Account-And-Login`]: accounts.addAccountAndLogIn,
  [`GET ${ACCOUNTS}/current`]: accounts.getCurrentAccount,
  [`POST ${ACCOUNTS}/Reset-Password`]: passwords.requestPasswordReset,
  [`POST ${ACCOUNTS}/Update-Forgotten-Password`]: passwords.updateForgottenPassword,
  [`GET ${ACCOUNT}`]: accounts.getAccount,
  [`GET ${ACCOUNT}/loginstate`]: accounts.getLoginState,
  [`POST ${ACCOUNT}/Change-Password`]: passwords.changeAccountPassword,
  [`POST ${ACCOUNT}/Set-Login-Locked`]: accounts.setLoginLocked,
  [`POST ${ACCOUNT}/action`]: accounts.performAction,
};

/** These are called with a pending or an expired token. Elsewhere, claims must be a live session's. */
const TAKES_OTHER_CLAIMS = [
  codes.requestSecondFactor,
  codes.authWithSecondFactor,
  tickets.refreshTicket,
];

function forApplications(handler: KiboHandler): Handler<KiboFailure> {
  return async (call) => {
    const application = await applicationOfToken(bearerToken(call.request));
    if (!application) return refused("invalid-bearer");
    const claims = call.request.headers.get("x-vol-user-claims");
    const session = claims ? await sessionOfAccessToken(claims) : null;
    if (claims !== null && !session && !TAKES_OTHER_CLAIMS.includes(handler))
      return refused("invalid-claims");
    const caller = { ip: call.ip, clientId: application.client.id, channel: application.channel };
    return handler({ ...call, application, caller, claims, session });
  };
}

/** A table and not route files, because Kibo takes any letter case and a trailing slash. */
const ROUTES = [
  ["POST /platform/applications/authtickets/oauth", platform.authenticateApplication] as const,
  ...Object.entries(APPLICATION_ROUTES).map(
    ([route, handler]) => [route, forApplications(handler)] as const,
  ),
].map(([route, handler]) => ({
  pattern: new RegExp(`^${route.replace(" ", " /api")}/?$`, "i"),
  handler,
}));

const dispatch = endpointsOf<KiboFailure>(toWire)(async (call) => {
  const route = `${call.request.method} ${new URL(call.request.url).pathname}`;
  for (const { pattern, handler } of ROUTES) {
    const match = pattern.exec(route);
    if (match) return handler({ ...call, params: { ...match.groups } });
  }
  return refused("not-found");
});

export const kibo: Endpoint = async (request, context) => {
  const response = await dispatch(request, context);
  response.headers.set("x-vol-correlation", response.headers.get("X-Request-Id") ?? "");
  return response;
};
