import { useEffect, useState } from "react";

/** A moment on the server's clock, and that clock's reading when the page was made. */
export type Deadline = { at: number; serverNow: number };

// How far this device's clock is ahead of the server's. The smallest reading is the truest: a page
// that the Back button restores carries an old `serverNow`.
let clockOffsetMs = Infinity;

function secondsUntil(at: number, now: number): number {
  return Math.max(0, Math.ceil((at - now) / 1000));
}

export function useSecondsLeft({ at, serverNow }: Deadline): number {
  const [seconds, setSeconds] = useState(secondsUntil(at, serverNow));
  useEffect(() => {
    clockOffsetMs = Math.min(clockOffsetMs, Date.now() - serverNow);
    const tick = (): void => setSeconds(secondsUntil(at, Date.now() - clockOffsetMs));
    tick();
    const timer = setInterval(tick, 250);
    return () => clearInterval(timer);
  }, [at, serverNow]);
  return seconds;
}
