"use server";

import { z } from "zod";
import { findSession, signOut } from "@/lib/identity/sessions/sessions";
import { forgetDevice } from "@/lib/identity/shoppers/devices";
import { callerIn, requestIp } from "@/lib/storefront/connection";
import * as field from "@/lib/storefront/forms/fields";
import type { FormState } from "@/lib/storefront/forms/state";
import { submitForm } from "@/lib/storefront/forms/submit";
import { changePassword } from "@/lib/storefront/passwords";
import { asVisitor } from "@/lib/storefront/visitor";

const PAGE = "/account/security";

const passwordFields = z.object({
  currentPassword: field.currentPassword.optional(),
  password: field.newPassword,
});
const idFields = z.object({ id: z.string().regex(/^[\w-]+$/) });

export async function changePasswordAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(data, passwordFields, asVisitor(PAGE, changePassword));
}

// No vendor API has a route for these two, so they call the core.

export async function endSessionAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(
    data,
    idFields,
    asVisitor(PAGE, async ({ shopper }, { id }) => {
      const session = await findSession(id);
      if (session?.shopper?.id === shopper.id)
        await signOut(session, "this-session", await requestIp());
      return { redirectTo: `${PAGE}?notice=session` };
    }),
  );
}

export async function forgetDeviceAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(
    data,
    idFields,
    asVisitor(PAGE, async ({ shopper, session }, { id }) => {
      await forgetDevice(shopper, id, await callerIn(session));
      return { redirectTo: `${PAGE}?notice=device` };
    }),
  );
}
