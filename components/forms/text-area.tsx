"use client";

import type { ReactNode } from "react";
import { Labelled, type LabelProps } from "./labelled";

export function TextArea({ rows, ...label }: LabelProps & { rows: number }): ReactNode {
  return (
    <Labelled {...label}>
      {(control) => (
        <textarea
          {...control}
          rows={rows}
          spellCheck={false}
          className="control block py-3 font-mono text-sm"
        />
      )}
    </Labelled>
  );
}
