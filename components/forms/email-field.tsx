import type { ReactNode } from "react";
import { Field } from "./field";

type Props = { label?: string; defaultValue?: string };

/** Not `type="email"`: browsers then rewrite some Unicode domains wrongly, such as ß to ss. */
export function EmailField({ label = "Email", defaultValue }: Props): ReactNode {
  return (
    <Field
      name="email"
      label={label}
      defaultValue={defaultValue}
      inputMode="email"
      autoComplete="username"
      autoCapitalize="none"
      autoCorrect="off"
      spellCheck={false}
    />
  );
}
