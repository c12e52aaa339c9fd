"use client";

import type { ReactNode } from "react";
import { Clock } from "./clock";
import { useSecondsLeft, type Deadline } from "./use-seconds-left";

/** A screen reader is told when the code expires, and not of every tick. */
export function Expiry(deadline: Deadline): ReactNode {
  const seconds = useSecondsLeft(deadline);
  return (
    <>
      {seconds > 0 && (
        <span role="timer">
          Expires in <Clock seconds={seconds} />. Only the newest code works.
        </span>
      )}
      <span role="status">{seconds === 0 && <span>This code has expired.</span>}</span>
    </>
  );
}
