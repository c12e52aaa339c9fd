import type { ReactNode } from "react";

/** `message`, with the time that is left in place of its {time}. */
export function Clock({ message, seconds }: { message: string; seconds: number }): ReactNode {
  const [before, after] = message.split("{time}");
  return (
    <>
      <span>{before}</span>
      <span translate="no" className="tabular-nums">
        {`${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`}
      </span>
      <span>{after}</span>
    </>
  );
}
