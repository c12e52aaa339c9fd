import { z } from "zod";
import { CODE_FLOWS } from "@/lib/identity/code-flows";
import { markEmailVerified, redeemVerificationCode } from "@/lib/identity/email-verification";
import { admit } from "@/lib/identity/limits";
import { refused } from "@/lib/identity/outcome";
import { callerOf } from "@/lib/identity/sessions";
import { normalizeCode } from "@/lib/identity/typed-input";
import { slasEndpoint } from "./errors";
import { authenticateOtpCall, claimFields, mayUseCodes } from "./otp-caller";

const verifyFields = claimFields.extend({
  pwd_action_token: z
    .string()
    .transform((typed) => normalizeCode(typed, CODE_FLOWS["slas-verify-email"].digits))
    .pipe(z.string()),
});

/** POST /otp/verify. The numbers are the steps of Salesforce's OTP verification flow. */
export const verifyOtp = slasEndpoint(async ({ request, ip }) => {
  // 2. Validate the token, and that the form matches its claims.
  const call = await authenticateOtpCall(request, verifyFields);
  if (!call.ok) return call;
  const { session, fields } = call;

  // 3. Apply bot back-off.
  const admitted = await admit(ip);
  if (!admitted.ok) return admitted;

  // 4. Check the scope.
  if (!mayUseCodes(session)) return refused("missing-scope");

  // 5 and 6. Consume the code atomically, then validate its verifier.
  const caller = callerOf(session, ip);
  const redeemed = await redeemVerificationCode(session, caller, fields.pwd_action_token);
  if (!redeemed.ok) return redeemed;

  // 7. Set emailVerified, as a best effort.
  await markEmailVerified(redeemed.proof);

  // 8. No content.
  return new Response(null, { status: 204 });
});
