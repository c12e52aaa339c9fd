import { z } from "zod";
import { endpointsOf } from "../http/endpoint";
import { routerOf, type Api } from "../http/router";
import { tokenBody } from "../slas/token-reply";
import { forTenants, hourlyLimited } from "./access";
import { enveloped } from "./envelope";
import { errorBody, toWire, type OtpFailure } from "./errors";
import { consumeFields, createFields, nameFields, verifyFields } from "./fields";
import { cancel, consume, create, resend, verify } from "./handlers";

const success = z.object({ success: z.literal(true) });
const successBody = enveloped({ data: success });
const createdBody = enveloped({
  data: z.object({
    id: z.string().describe("A ULID."),
    expiresAt: z.iso.datetime(),
    resendIntervalSeconds: z.int(),
  }),
});
const consumedBody = enveloped({
  data: success.extend({
    recipient: z.string(),
    scopeId: z.string().optional(),
    tokens: tokenBody.optional(),
  }),
});

const UNKNOWN = { 404: "OTP_NOT_FOUND: no such id in that scope" };
const NOT_PENDING = { ...UNKNOWN, 422: "OTP_NOT_PENDING or OTP_EXPIRED" };

export const OTP_API: Api<OtpFailure> = {
  name: "Scoped OTP",
  description:
    "Codes for four scopes, by email or SMS. An OTP goes from pending to verified to consumed.",
  base: "/otp",
  errors: { mediaType: "application/json", body: errorBody },
  routes: [
    {
      route: "POST /create",
      id: "otpCreate",
      summary: "Send a code, which cancels the recipient's pending one in that scope",
      auth: [["tenantToken"]],
      json: createFields,
      replies: { 201: ["The OTP is pending", createdBody] },
      handle: forTenants(create),
    },
    {
      route: "POST /verify",
      id: "otpVerify",
      summary: "Check the code",
      auth: [["tenantToken"]],
      json: verifyFields,
      replies: {
        201: ["The OTP is verified, or already was", successBody],
        ...UNKNOWN,
        422: "OTP_CODE_INCORRECT, OTP_MAX_ATTEMPTS, OTP_EXPIRED or OTP_NOT_PENDING",
      },
      handle: forTenants(hourlyLimited("verify", verify)),
    },
    {
      route: "POST /resend",
      id: "otpResend",
      summary: "Send a new code for a pending OTP",
      auth: [["tenantToken"]],
      json: nameFields,
      replies: { 201: ["The code is queued", successBody], ...NOT_PENDING },
      handle: forTenants(hourlyLimited("resend", resend)),
    },
    {
      route: "POST /cancel",
      id: "otpCancel",
      summary: "Cancel a pending OTP",
      auth: [["tenantToken"]],
      json: nameFields,
      replies: { 201: ["The OTP is cancelled, or already was", successBody], ...NOT_PENDING },
      handle: forTenants(hourlyLimited("cancel", cancel)),
    },
    {
      route: "POST /consume",
      id: "otpConsume",
      summary: "Use a verified OTP, once, for its scope's effect",
      auth: [["tenantToken"]],
      json: consumeFields,
      replies: {
        201: ["The OTP is consumed. For otp_signin, the reply has tokens", consumedBody],
        ...UNKNOWN,
        422: "OTP_NOT_VERIFIED",
      },
      handle: forTenants(consume),
    },
  ],
};

export const otp = endpointsOf<OtpFailure>(toWire)(routerOf(OTP_API));
