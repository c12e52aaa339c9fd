// Better Auth's email OTP plugin, set up as its docs advise for speed.
import { redisStorage } from "@better-auth/redis-storage";
import type { BetterAuthOptions } from "better-auth";
import { emailOTP } from "better-auth/plugins/email-otp";
import { Redis } from "ioredis";
import pg from "pg";
import { Resend } from "resend";

const NEVER_REACHED = { window: 60, max: 1e9 };

export function authOptions(env = process.env): BetterAuthOptions {
  const resend = new Resend(env.RESEND_API_KEY, { baseUrl: env.RESEND_BASE_URL });
  const client = new Redis(env.REDIS_URL ?? "", { enableAutoPipelining: true });
  return {
    database: new pg.Pool({ connectionString: env.DATABASE_URL, max: 10 }),
    secondaryStorage: redisStorage({ client }),
    rateLimit: { enabled: true, storage: "secondary-storage", ...NEVER_REACHED },
    telemetry: { enabled: false },
    plugins: [
      emailOTP({
        storeOTP: "hashed",
        otpLength: 8,
        rateLimit: NEVER_REACHED,
        // Not awaited, so that no reply waits for the provider.
        async sendVerificationOTP({ email, otp }) {
          void resend.emails.send({
            from: env.MAIL_FROM ?? "",
            to: email,
            subject: "Your verification code",
            text: `Enter this code:\n\n${otp}\n`,
            html: `<p>Enter this code: <b>${otp}</b></p>`,
          });
        },
      }),
    ],
  };
}
