"use client";

import type { ReactNode } from "react";
import { Labelled, type LabelProps } from "./labelled";

/** `options` maps each value to its text. */
export function Select({
  options,
  autoComplete,
  ...label
}: LabelProps & { options: Record<string, string>; autoComplete?: string }): ReactNode {
  return (
    <Labelled {...label}>
      {(control) => (
        <>
          {/* React reads a select's default only when it mounts. */}
          <select
            key={control.defaultValue}
            {...control}
            autoComplete={autoComplete}
            className="control appearance-none truncate pe-10"
          >
            {Object.entries(options).map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
          <span className="pointer-events-none absolute top-4.5 inset-e-4 size-2 rotate-45 border-r-2 border-b-2 border-muted" />
        </>
      )}
    </Labelled>
  );
}
