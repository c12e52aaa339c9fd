import { z } from "zod";
import { emailStatus, type Shopper } from "@/lib/identity/shoppers";
import { clearableLine, line, MAX_NAME_LENGTH } from "../http/fields";

/** What a caller may write. Other keys are ignored, so a customer can be sent back as it was read. */
export const customerFields = z.object({
  login: z.string(),
  email: z.string(),
  firstName: clearableLine(MAX_NAME_LENGTH.first).optional(),
  lastName: line(1, MAX_NAME_LENGTH.last),
  phoneMobile: clearableLine(32).optional(),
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
