"use client";

import type { ReactNode } from "react";
import { useWords } from "../ui/browser-words";
import { Clock } from "./clock";
import { useSecondsLeft, type Deadline } from "./use-seconds-left";

/** A screen reader is told when the code expires, and not of every tick. */
export function Expiry(deadline: Deadline): ReactNode {
  const words = useWords();
  const seconds = useSecondsLeft(deadline);
  return (
    <>
      {seconds > 0 && (
        <span role="timer">
          <Clock message={words.expiresIn} seconds={seconds} />
        </span>
      )}
      <span role="status">{seconds === 0 && <span>{words.expired}</span>}</span>
    </>
  );
}
