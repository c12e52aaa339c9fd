"use server";

import { z } from "zod";
import { logIn } from "@/lib/storefront/account";
import * as field from "@/lib/storefront/forms/fields";
import type { FormState } from "@/lib/storefront/forms/state";
import { submitForm } from "@/lib/storefront/forms/submit";

const fields = z.object({
  // Any text: an account made through the API may have a user name.
  email: field.required("Enter your email address."),
  password: field.currentPassword,
  next: field.next,
});

export async function logInAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(data, fields, logIn);
}
