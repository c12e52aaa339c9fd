"use client";

import { useEffect, useState, type ComponentProps, type ReactNode } from "react";
import { useFormStatus } from "react-dom";

type FieldProps = ComponentProps<"input"> & { label: string; name: string; autoComplete: string };

/** Next.js may keep a page that was left, hidden, and the next person could go back to it. */
function resetWhenHidden(input: HTMLInputElement): () => void {
  return () => void setTimeout(() => input.offsetParent ?? input.form?.reset());
}

export function Field({ label, ...input }: FieldProps): ReactNode {
  return (
    <label>
      {label}
      <input key={`${input.defaultValue}`} ref={resetWhenHidden} required {...input} />
    </label>
  );
}

export function Submit({ disabled, ...button }: ComponentProps<"button">): ReactNode {
  return <button disabled={useFormStatus().pending || disabled} {...button} />;
}

/** The action enforces the wait. Without JavaScript nothing counts down, so the button is never disabled. */
export function ResendButton({ waitSeconds }: { waitSeconds: number }): ReactNode {
  const [counted, setCounted] = useState<number>();
  useEffect(() => {
    const endsAt = Date.now() + waitSeconds * 1000;
    const tick = (): void => setCounted(Math.max(0, Math.ceil((endsAt - Date.now()) / 1000)));
    const timer = setInterval(tick, 250);
    return () => clearInterval(timer);
  }, [waitSeconds]);

  const seconds = counted ?? waitSeconds;
  return (
    <Submit className="quiet" disabled={Boolean(counted)}>
      {seconds > 0 ? `Send a new code in ${seconds} s` : "Send a new code"}
    </Submit>
  );
}

/** With `cacheComponents` on, a page's `redirect()` needs JavaScript. This does not. */
export function GoTo({ href }: { href: string }): ReactNode {
  return (
    <>
      <meta httpEquiv="refresh" content={`0;url=${href}`} />
      <a href={href}>Continue</a>
    </>
  );
}
