"use client";

import type { ReactNode } from "react";
import { Labelled, type LabelProps } from "./labelled";

/** `options` maps each value to its text. */
export function Select({
  options,
  ...label
}: LabelProps & { options: Record<string, string> }): ReactNode {
  return (
    <Labelled {...label}>
      {(control) => (
        // React reads a select's default only when it mounts.
        <select key={control.defaultValue} {...control} className="control">
          {Object.entries(options).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}
