import type { ReactNode } from "react";
import { PasswordField } from "../forms/password-field";
import { SubmitButton } from "../forms/submit-button";

type Props = { takesPassword: boolean; takesCode: boolean };

/** The end of a form that needs the shopper to show the password, or to ask for a code. */
export function ConfirmChoice({ takesPassword, takesCode }: Props): ReactNode {
  if (!takesPassword) {
    return (
      <>
        <p className="text-sm text-muted">
          So that we know it is you, we will email you a code first.
        </p>
        <SubmitButton intent="code" busyLabel="Sending…">
          Continue
        </SubmitButton>
      </>
    );
  }
  return (
    <>
      <PasswordField autoComplete="current-password" hint="So that we know it is you." />
      <SubmitButton busyLabel="Sending…">Continue</SubmitButton>
      {takesCode && (
        <SubmitButton quiet intent="code" busyLabel="Sending…">
          Confirm by a code instead
        </SubmitButton>
      )}
    </>
  );
}
