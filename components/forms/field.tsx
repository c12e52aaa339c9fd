"use client";

import type { ComponentProps, ReactNode } from "react";
import { Labelled, type LabelProps } from "./labelled";

type Props = Omit<ComponentProps<"input">, "defaultValue"> &
  LabelProps & {
    /** A control at the end of the input. */
    addOn?: ReactNode;
  };

export function Field({
  name,
  label,
  hint,
  defaultValue,
  autoFocus,
  addOn,
  className = "",
  ...input
}: Props): ReactNode {
  return (
    <Labelled {...{ name, label, hint, defaultValue, autoFocus }}>
      {(control) => (
        <>
          <input required {...input} {...control} className={`control ${className}`} />
          {addOn}
        </>
      )}
    </Labelled>
  );
}
