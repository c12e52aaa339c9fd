"use server";

import { z } from "zod";
import { normalizeCode } from "@/lib/identity/typed-input";
import { correctAddress } from "@/lib/storefront/account";
import * as field from "@/lib/storefront/forms/fields";
import type { FormResult, FormState } from "@/lib/storefront/forms/state";
import { submitForm } from "@/lib/storefront/forms/submit";
import { returnPath, withReturnPath } from "@/lib/storefront/return-path";
import { CODE_DIGITS, sendCode, submitCode } from "@/lib/storefront/verification";
import { findVisitor, hasAddressToProve, type Visitor } from "@/lib/storefront/visitor";

const ALL_DIGITS = `Enter all ${CODE_DIGITS} digits of the code, and nothing else.`;
const DONE = "/account?notice=verified";

const sendFields = z.object({ next: field.next });
const addressFields = sendFields.extend({ email: field.email, password: field.currentPassword });
const codeFields = sendFields.extend({
  code: z
    .string(ALL_DIGITS)
    .transform((typed) => normalizeCode(typed, CODE_DIGITS))
    .pipe(z.string(ALL_DIGITS)),
});

/** A tab that was left open may post here after logout, or after another tab has verified. */
function whileUnverified<Fields extends { next?: string }>(
  run: (visitor: Visitor, fields: Fields) => Promise<FormResult>,
): (fields: Fields, sessionId: string | undefined) => Promise<FormResult> {
  return async (fields, sessionId) => {
    const visitor = await findVisitor(sessionId);
    if (!visitor)
      return { redirectTo: withReturnPath("/login", withReturnPath("/verify", fields.next)) };
    if (!hasAddressToProve(visitor)) return { redirectTo: returnPath(fields.next, DONE) };
    return run(visitor, fields);
  };
}

export async function sendCodeAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(
    data,
    sendFields,
    whileUnverified(async (visitor, { next }) => {
      const errors = await sendCode(visitor);
      return errors ? { errors } : { redirectTo: withReturnPath("/verify", next) };
    }),
  );
}

export async function submitCodeAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(
    data,
    codeFields,
    whileUnverified(async (visitor, { code, next }) => {
      const errors = await submitCode(visitor, code);
      return errors ? { errors } : { redirectTo: returnPath(next, DONE) };
    }),
  );
}

export async function correctAddressAction(_: FormState, data: FormData): Promise<FormState> {
  return submitForm(data, addressFields, whileUnverified(correctAddress));
}
