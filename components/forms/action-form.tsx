"use client";

import {
  createContext,
  useActionState,
  useEffect,
  useRef,
  type ReactNode,
  type SyntheticEvent,
} from "react";
import type { FormAction, FormState } from "@/lib/storefront/forms/state";

const UNTOUCHED: FormState = { errors: {}, values: {}, replyId: "" };

export const FormContext = createContext(UNTOUCHED);

type Props = { action: FormAction; renderId: string; children: ReactNode };

export function ActionForm({ action, renderId, children }: Props): ReactNode {
  const [state, dispatch, isPending] = useActionState(action, UNTOUCHED);
  const form = useRef<HTMLFormElement>(null);
  // A ref, because a second click can land before React has rendered `isPending`.
  const isSending = useRef(false);

  useEffect(() => {
    if (!isPending) isSending.current = false;
  }, [isPending, state]);

  // Without JavaScript, `autoFocus` does this.
  useEffect(() => {
    const error = form.current?.querySelector<HTMLElement>("[role=alert], [aria-invalid=true]");
    error?.focus();
    if (error instanceof HTMLInputElement && error.autocomplete === "one-time-code") error.select();
  }, [state]);

  function sendOnce(event: SyntheticEvent): void {
    if (isSending.current) event.preventDefault();
    isSending.current = true;
  }

  return (
    <form
      ref={form}
      action={dispatch}
      onSubmit={sendOnce}
      noValidate
      className="grid grid-cols-1 gap-5"
    >
      <input type="hidden" name="submission" value={renderId + state.replyId} />
      {state.errors.form && (
        <p
          key={state.replyId}
          role="alert"
          tabIndex={-1}
          autoFocus
          className="rounded-xl bg-brick-tint px-4 py-3 text-sm text-brick outline-brick"
        >
          {state.errors.form}
        </p>
      )}
      <FormContext value={state}>{children}</FormContext>
    </form>
  );
}
