"use client";

import type { ReactNode } from "react";
import { useFormStatus } from "react-dom";

type Props = {
  busyLabel: string;
  /** Tells the action which of a form's buttons was pressed. */
  intent?: string;
  quiet?: boolean;
  small?: boolean;
  waiting?: boolean;
  children: ReactNode;
};

/** `aria-disabled` and not `disabled`, which would drop the keyboard's focus. */
export function SubmitButton({
  busyLabel,
  intent,
  quiet,
  small,
  waiting,
  children,
}: Props): ReactNode {
  const { pending, data } = useFormStatus();
  const isBusy = pending && data.get("intent") === (intent ?? null);
  return (
    <button
      name={intent && "intent"}
      value={intent}
      aria-disabled={pending || waiting}
      className={`button ${quiet ? "button-quiet" : ""} ${small ? "button-small justify-self-start" : ""}`}
    >
      {/* Page translation replaces text nodes, so React must swap whole elements. */}
      <span key={`${isBusy}`}>{isBusy ? busyLabel : children}</span>
    </button>
  );
}
