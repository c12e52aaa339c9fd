import { z } from "zod";
import { emailStatus, type Shopper } from "@/lib/identity/shoppers";
import { normalizeName } from "@/lib/identity/typed-input";

export const MAX_NAME_LENGTH = { first: 40, last: 80 };

function line(min: number, max: number): z.ZodType<string, string> {
  return z.string().transform(normalizeName).pipe(z.string().min(min).max(max));
}

/** An empty string or null clears the field. */
function clearable(max: number): z.ZodType<string | null | undefined> {
  return line(0, max)
    .transform((text) => text || null)
    .nullish();
}

/** What a caller may write. Other keys are ignored, so a customer can be sent back as it was read. */
export const customerFields = z.object({
  login: z.string(),
  email: z.string(),
  firstName: clearable(MAX_NAME_LENGTH.first).optional(),
  lastName: line(1, MAX_NAME_LENGTH.last),
  phoneMobile: clearable(32).optional(),
});

export async function customerReply(shopper: Shopper): Promise<Response> {
  return Response.json({
    authType: "registered",
    customerId: shopper.id,
    customerNo: String(shopper.number).padStart(8, "0"),
    login: shopper.login,
    email: shopper.email,
    emailVerified: await emailStatus(shopper),
    firstName: shopper.firstName ?? undefined,
    lastName: shopper.lastName,
    phoneMobile: shopper.phone ?? undefined,
    enabled: shopper.enabled,
    hasPassword: shopper.passwordHash !== null,
    creationDate: shopper.createdAt,
    lastModified: shopper.updatedAt,
  });
}
