"use client";

import { useEffect, useState, type ReactNode } from "react";
import { Submit } from "./form";

/** The action enforces the wait. Without JavaScript nothing counts down, so the button is never disabled. */
export function ResendButton({ waitSeconds }: { waitSeconds: number }): ReactNode {
  const [counted, setCounted] = useState<number>();
  useEffect(() => {
    const endsAt = Date.now() + waitSeconds * 1000;
    const timer = setInterval(
      () => setCounted(Math.max(0, Math.ceil((endsAt - Date.now()) / 1000))),
      250,
    );
    return () => clearInterval(timer);
  }, [waitSeconds]);

  const seconds = counted ?? waitSeconds;
  return (
    <Submit className="quiet" disabled={Boolean(counted)}>
      {seconds > 0 ? `Send a new code in ${seconds} s` : "Send a new code"}
    </Submit>
  );
}
