import type { ReactNode } from "react";

const format = new Intl.DateTimeFormat("en-US", {
  dateStyle: "medium",
  timeStyle: "short",
  timeZone: "UTC",
});

export function Moment({ at }: { at: Date | number }): ReactNode {
  return <time dateTime={new Date(at).toISOString()}>{`${format.format(at)} UTC`}</time>;
}
