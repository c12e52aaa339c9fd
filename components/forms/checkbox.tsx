"use client";

import { use, useId, type ComponentProps, type ReactNode } from "react";
import { FormContext } from "./action-form";

type Props = ComponentProps<"input"> & { name: string; label: string; hint: string };

export function Checkbox({ label, hint, defaultChecked, ...input }: Props): ReactNode {
  const { values } = use(FormContext);
  const id = useId();
  // A box that is not ticked is not posted, so this tells it from one that the post did not have.
  const marker = `has:${input.name}`;
  const showsTyped = marker in values;
  return (
    <div className="grid grid-cols-[auto_1fr] gap-x-3">
      <input type="hidden" name={marker} value="" />
      <input
        {...input}
        id={id}
        type="checkbox"
        defaultChecked={showsTyped ? input.name in values : defaultChecked}
        aria-describedby={`${id}-hint`}
        className="peer size-6 accent-moss"
      />
      <label htmlFor={id} className="font-medium peer-disabled:text-muted">
        {label}
      </label>
      <p id={`${id}-hint`} className="col-start-2 text-sm text-muted">
        {hint}
      </p>
    </div>
  );
}
