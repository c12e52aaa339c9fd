import type { ReactNode } from "react";

export function Clock({ seconds }: { seconds: number }): ReactNode {
  return (
    <span translate="no" className="tabular-nums">
      {`${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`}
    </span>
  );
}
