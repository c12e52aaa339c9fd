"use client";

import type { ReactNode } from "react";
import { useFormStatus } from "react-dom";

type Props = { busyLabel: string; quiet?: boolean; waiting?: boolean; children: ReactNode };

/** `aria-disabled` and not `disabled`, which would drop the keyboard's focus. */
export function SubmitButton({ busyLabel, quiet, waiting, children }: Props): ReactNode {
  const { pending } = useFormStatus();
  return (
    <button aria-disabled={pending || waiting} className={`button ${quiet ? "button-quiet" : ""}`}>
      {/* Page translation replaces text nodes, so React must swap whole elements. */}
      <span key={`${pending}`}>{pending ? busyLabel : children}</span>
    </button>
  );
}
