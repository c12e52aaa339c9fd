"use client";

import { createContext, use, useActionState, type ComponentProps, type ReactNode } from "react";
import { useFormStatus } from "react-dom";

/** What an action hands back when it refuses. `typed` never holds a password. */
export type FormState = { error?: string; typed?: Partial<Record<string, string>> };

type Action = (previous: FormState, form: FormData) => Promise<FormState>;

const Typed = createContext<FormState["typed"]>(undefined);

/** Without JavaScript it is a plain post, and the server renders the same state. */
export function Form({ action, children }: { action: Action; children: ReactNode }): ReactNode {
  const [{ error, typed }, submit, isPending] = useActionState(action, {});
  return (
    <form action={submit}>
      {error && !isPending && <p role="alert">{error}</p>}
      <Typed value={typed}>{children}</Typed>
    </form>
  );
}

type FieldProps = ComponentProps<"input"> & { label: string; name: string; autoComplete: string };

export function Field({ label, ...input }: FieldProps): ReactNode {
  return (
    <label>
      {label}
      <input required defaultValue={use(Typed)?.[input.name]} {...input} />
    </label>
  );
}

export function Submit({ disabled, ...button }: ComponentProps<"button">): ReactNode {
  return <button disabled={useFormStatus().pending || disabled} {...button} />;
}
