"use server";

import { z } from "zod";
import { MAX_NAME_LENGTH } from "@/lib/api/http/fields";
import { register } from "@/lib/storefront/account";
import * as field from "@/lib/storefront/forms/fields";
import type { FormState } from "@/lib/storefront/forms/state";
import { submitForm } from "@/lib/storefront/forms/submit";

const fields = z.object({
  firstName: field.name("first name", MAX_NAME_LENGTH.first),
  lastName: field.name("last name", MAX_NAME_LENGTH.last),
  email: field.email,
  password: field.newPassword,
  next: field.next,
});

export async function registerAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(data, fields, register);
}
