"use client";

import { use, useId, type ComponentProps, type ReactNode } from "react";
import { FormContext } from "./action-form";

export type FieldProps = ComponentProps<"input"> & {
  name: string;
  label: string;
  hint?: ReactNode;
  /** A control at the end of the input. */
  addOn?: ReactNode;
};

export function Field({
  name,
  label,
  hint,
  addOn,
  className = "",
  ...input
}: FieldProps): ReactNode {
  const { errors, values } = use(FormContext);
  const id = useId();
  const error = errors[name];
  const firstInvalid = Object.keys(errors)[0];
  return (
    <div>
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      <div className="relative mt-1.5">
        <input
          required
          {...input}
          id={id}
          name={name}
          defaultValue={values[name] ?? input.defaultValue}
          autoFocus={firstInvalid ? firstInvalid === name : input.autoFocus}
          aria-invalid={error ? true : undefined}
          aria-describedby={`${id}-help`}
          className={`min-h-12 w-full rounded-xl border border-edge bg-white px-3.5 outline-offset-0 aria-invalid:border-brick aria-invalid:outline-brick ${className}`}
        />
        {addOn}
      </div>
      <div id={`${id}-help`} className="text-sm *:mt-1.5">
        {error && <p className="font-medium text-brick">{error}</p>}
        {hint && <p className="text-muted">{hint}</p>}
      </div>
    </div>
  );
}
