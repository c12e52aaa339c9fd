import type { ReactNode } from "react";
import { Field } from "@/components/forms/field";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { sendCodeAction, showCodeAction } from "./actions";

/** Asks for a mailed code, and takes it. It does not submit itself, so Enter costs no second try. */
export function CodeForms({ submitLabel }: { submitLabel: string }): ReactNode {
  return (
    <>
      <Form action={sendCodeAction}>
        <SubmitButton quiet small busyLabel="Sending…">
          Email me a code
        </SubmitButton>
      </Form>
      <Form action={showCodeAction}>
        <Field name="code" label="6-digit code" autoComplete="one-time-code" inputMode="numeric" />
        <SubmitButton small busyLabel="Checking…">
          {submitLabel}
        </SubmitButton>
      </Form>
    </>
  );
}
