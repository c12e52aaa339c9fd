import { withCors } from "../http/cors";
import { endpointsOf } from "../http/endpoint";
import { routerOf, type Api } from "../http/router";
import { authorizationBody } from "./authorization-request";
import { authorize, authorizeFields } from "./authorize";
import { discovery, discoveryBody, jwks, jwksBody } from "./discovery";
import { errorBody, toWire, type SlasFailure } from "./errors";
import { SLAS_BASE } from "./issuer";
import { login, loginFields } from "./login";
import { logout, logoutFields } from "./logout";
import { requestFields, requestOtp } from "./otp-request";
import { verifyFields, verifyOtp } from "./otp-verify";
import { actionFields, finishReset, requestReset, resetFields } from "./password-reset";
import * as passwordless from "./passwordless";
import { token, tokenFields } from "./token";
import { tokenBody } from "./token-reply";
import { introspect, introspectionBody, namedTokenFields, revoke } from "./token-status";
import { userinfo, userinfoBody, userinfoFields } from "./userinfo";

const BAD_CODE =
  "The code is wrong, expired, used or out of tries, or the caller is not authenticated";
const REDIRECT =
  "A redirect to redirect_uri, with code, usid and state. It has no body if the query has siteId";
const NO_SCOPE = "The client is public, or lacks sfcc.pwdless_login";

export const SLAS_API: Api<SlasFailure> = {
  name: "SLAS",
  description: "Salesforce's Shopper Login and API Access Service.",
  base: SLAS_BASE,
  errors: { mediaType: "application/json", body: errorBody },
  routes: [
    {
      route: "POST /login",
      id: "authenticateCustomer",
      summary: "Exchange a shopper's password for an authorization code",
      auth: [["shopperLogin"]],
      form: loginFields,
      replies: {
        303: [REDIRECT, authorizationBody],
        401: "The login failed, or a second factor is due",
        409: "The same login was tried within a second",
      },
      handle: login,
    },
    {
      route: "GET /authorize",
      id: "authorizeCustomer",
      summary: "Get an authorization code for a guest",
      auth: [],
      query: authorizeFields,
      replies: {
        303: [REDIRECT, authorizationBody],
      },
      handle: authorize,
    },
    {
      route: "POST /token",
      id: "getAccessToken",
      summary: "Exchange a grant for tokens",
      auth: [["client"], []],
      form: tokenFields,
      replies: { 200: ["Tokens", tokenBody] },
      handle: token,
    },
    {
      route: "GET /logout",
      id: "logoutCustomer",
      summary: "End this session, or all of the shopper's",
      auth: [["accessToken"]],
      query: logoutFields,
      replies: { 200: ["Blank tokens", tokenBody] },
      handle: logout,
    },
    {
      route: "POST /otp/request",
      id: "requestOtp",
      summary: "Send a code that verifies the shopper's address",
      auth: [["accessToken"]],
      form: requestFields,
      replies: { 202: "The code is queued", 403: NO_SCOPE },
      handle: requestOtp,
    },
    {
      route: "POST /otp/verify",
      id: "verifyOtp",
      summary: "Verify the shopper's address with the code",
      auth: [["accessToken"]],
      form: verifyFields,
      replies: { 204: "The code was right", 401: BAD_CODE, 403: NO_SCOPE },
      handle: verifyOtp,
    },
    {
      route: "POST /passwordless/login",
      id: "authorizePasswordlessCustomer",
      summary: "Send a sign-in code",
      auth: [["client"]],
      query: passwordless.startQuery,
      form: passwordless.startFields,
      replies: {
        200: "Accepted, for an unknown shopper too",
        403: `${NO_SCOPE}, or sign-in by code is off`,
      },
      handle: passwordless.startPasswordless,
    },
    {
      route: "POST /passwordless/token",
      id: "getPasswordLessAccessToken",
      summary: "Exchange a sign-in code for tokens",
      auth: [["client"]],
      form: passwordless.finishFields,
      replies: {
        200: ["Tokens", tokenBody],
        401: BAD_CODE,
        403: `${NO_SCOPE}, or sign-in by code is off`,
      },
      handle: passwordless.finishPasswordless,
    },
    {
      route: "POST /password/reset",
      id: "getPasswordResetToken",
      summary: "Send a code that resets the password",
      auth: [["client"], []],
      form: resetFields,
      replies: { 200: "Accepted, for an unknown shopper too" },
      handle: requestReset,
    },
    {
      route: "POST /password/action",
      id: "resetPassword",
      summary: "Set a new password with the code",
      auth: [["client"], []],
      form: actionFields,
      replies: { 200: "The password is set, and all sessions have ended", 401: BAD_CODE },
      handle: finishReset,
    },
    {
      route: "POST /revoke",
      id: "revokeToken",
      summary: "End the session of one of the client's tokens",
      auth: [["client"], []],
      form: namedTokenFields,
      replies: { 200: ["Blank tokens, for an unknown token too", tokenBody] },
      handle: revoke,
    },
    {
      route: "POST /introspect",
      id: "introspectToken",
      summary: "Tell whether one of the client's tokens is alive",
      auth: [["client"]],
      form: namedTokenFields,
      replies: { 200: ["The token's state", introspectionBody] },
      handle: introspect,
    },
    {
      route: "GET /userinfo",
      id: "getUserInfo",
      summary: "Read whose token this is",
      auth: [["accessToken"]],
      query: userinfoFields,
      replies: { 200: ["The shopper or guest", userinfoBody] },
      handle: userinfo,
    },
    {
      route: "GET /jwks",
      id: "getJwksUri",
      summary: "Get the keys that verify tokens",
      auth: [],
      replies: { 200: ["A JSON Web Key Set", jwksBody] },
      handle: jwks,
    },
    {
      route: "GET /.well-known/openid-configuration",
      id: "getWellknownOpenidConfiguration",
      summary: "Discover the endpoints",
      auth: [],
      replies: { 200: ["OpenID provider metadata", discoveryBody] },
      handle: discovery,
    },
  ],
};

export const slas = withCors(endpointsOf<SlasFailure>(toWire)(routerOf(SLAS_API)));
