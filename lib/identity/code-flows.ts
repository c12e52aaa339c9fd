import type { TemplateName } from "@/lib/delivery/templates/types";
import { config } from "@/lib/platform/config";

export const PURPOSES = ["verify-email", "sign-in", "second-factor"] as const;

/** What a code proves. An address has one pending code, and one budget, per purpose, so a stranger who asks
 * for sign-in codes spends nothing of what the owner needs after showing the password. */
export type Purpose = (typeof PURPOSES)[number];

type FlowPolicy = {
  purpose: Purpose;
  digits: number;
  tries: number;
  ttlSeconds: () => number;
  template: TemplateName;
};

const KIBO = { digits: 6, tries: 3, ttlSeconds: () => 180 };

/** One row per use of the code engine. A code made for one flow works in no other. */
export const CODE_FLOWS = {
  "slas-verify-email": {
    purpose: "verify-email",
    digits: 8,
    tries: 5,
    ttlSeconds: () => config().OTP_TTL_SECONDS,
    template: "verify-email",
  },
  "kibo-sign-in": { ...KIBO, purpose: "sign-in", template: "sign-in-code" },
  "kibo-second-factor": { ...KIBO, purpose: "second-factor", template: "two-factor-code" },
} satisfies Record<string, FlowPolicy>;

export type CodeFlow = keyof typeof CODE_FLOWS;
