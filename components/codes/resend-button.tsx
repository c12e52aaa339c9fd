"use client";

import type { ReactNode } from "react";
import { SubmitButton } from "../forms/submit-button";
import { useWords } from "../ui/browser-words";
import { useHydrated } from "../ui/use-hydrated";
import { Clock } from "./clock";
import { useSecondsLeft, type Deadline } from "./use-seconds-left";

/** It can always be pressed. Pressed too soon, the server says how long is left. */
export function ResendButton(deadline: Deadline): ReactNode {
  const words = useWords();
  const seconds = useSecondsLeft(deadline);
  const waiting = useHydrated() && seconds > 0;
  return (
    <SubmitButton quiet waiting={waiting} busyLabel={words.sending}>
      {waiting ? <Clock message={words.resendIn} seconds={seconds} /> : <span>{words.resend}</span>}
    </SubmitButton>
  );
}
