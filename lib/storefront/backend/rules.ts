import { CODE_FLOWS, type CodeFlow } from "@/lib/identity/codes/flows";
import { POLICY } from "@/lib/identity/rules/policy";
import { settings, type Settings } from "@/lib/identity/rules/settings";
import { checkNewPassword } from "@/lib/identity/shoppers/password-policy";

// The core's rules, as far as pages show them or check them ahead. The core enforces them itself.

const FLOW_OF_CODE = {
  verification: "slas-verify-email",
  "sign-in": "kibo-sign-in",
  "second-factor": "kibo-second-factor",
  "email-proof": "scoped-verify-email",
  "phone-proof": "scoped-verify-phone",
  confirmation: "shop-confirm",
} satisfies Record<string, CodeFlow>;

export type CodeKind = keyof typeof FLOW_OF_CODE;

export function codeRules(kind: CodeKind): {
  digits: number;
  tries: number;
  ttlSeconds: () => number;
} {
  return CODE_FLOWS[FLOW_OF_CODE[kind]];
}

export const DEADLINES = {
  secondFactorSeconds: POLICY.session.pendingSignInSeconds,
  confirmationSeconds: POLICY.password.freshSignInSeconds,
  resetLinkSeconds: POLICY.password.resetLinkSeconds,
  stepUpSeconds: POLICY.code.freshSeconds,
  guestProofSeconds: POLICY.code.guestProofSeconds,
};

export const MAX_ADDRESSES = POLICY.addressBook.maxAddresses;

export type Switches = Pick<
  Settings,
  | "emailVerification"
  | "codeSignIn"
  | "checkoutCode"
  | "passkeys"
  | "twoFactorAlways"
  | "twoFactorOnNewDevice"
  | "twoFactorOnRegionChange"
>;

/** What the merchant has turned on. */
export function switches(): Promise<Switches> {
  return settings();
}

export async function passwordRules(): Promise<{ isStrict: boolean; min: number; max: number }> {
  const { minLength, strictMinLength, maxLength: max } = POLICY.password;
  const isStrict = (await settings()).strictPasswords;
  return { isStrict, min: isStrict ? strictMinLength : minLength, max };
}

export async function faultOfPassword(typed: string): Promise<"too-long" | "weak" | null> {
  const checked = await checkNewPassword(typed);
  if (checked.ok) return null;
  return checked.isTooLong ? "too-long" : "weak";
}
