"use server";

import { z } from "zod";
import { logOut } from "@/lib/storefront/account";
import type { FormState } from "@/lib/storefront/forms/state";
import { submitForm } from "@/lib/storefront/forms/submit";

export async function logOutAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(data, z.object({}), (_fields, sessionId) => logOut(sessionId));
}
