import type { ReactNode } from "react";
import { Field } from "./field";

type Props = {
  label: string;
  hint?: string;
  defaultValue?: string;
  autoComplete?: "username" | "username webauthn" | "email" | "shipping email";
};

/** Not `type="email"`: browsers then rewrite some Unicode domains wrongly, such as ß to ss. */
export function EmailField({
  label,
  hint,
  defaultValue,
  autoComplete = "username",
}: Props): ReactNode {
  return (
    <Field
      name="email"
      label={label}
      hint={hint}
      defaultValue={defaultValue}
      inputMode="email"
      dir="ltr"
      autoComplete={autoComplete}
      autoCapitalize="none"
      autoCorrect="off"
      spellCheck={false}
    />
  );
}
