import type { ReactNode } from "react";

export const TONES = {
  good: "bg-moss-tint text-moss",
  waiting: "bg-ochre-tint text-ochre",
  bad: "bg-brick-tint text-brick",
};

export type Tone = keyof typeof TONES;

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <p role="status" className={`rounded-xl px-4 py-3 text-sm ${TONES[tone]}`}>
      {children}
    </p>
  );
}
