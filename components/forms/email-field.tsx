import type { ReactNode } from "react";
import { Field } from "./field";

type Props = { label?: string; defaultValue?: string; autoComplete?: "username" | "email" };

/** Not `type="email"`: browsers then rewrite some Unicode domains wrongly, such as ß to ss. */
export function EmailField({
  label = "Email",
  defaultValue,
  autoComplete = "username",
}: Props): ReactNode {
  return (
    <Field
      name="email"
      label={label}
      defaultValue={defaultValue}
      inputMode="email"
      autoComplete={autoComplete}
      autoCapitalize="none"
      autoCorrect="off"
      spellCheck={false}
    />
  );
}
