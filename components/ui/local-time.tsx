"use client";

import type { ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

type Props = {
  at: string;
  locale: string;
  options: Intl.DateTimeFormatOptions;
  className?: string;
  /** What shows until the browser's zone is known. */
  children: string;
};

export function LocalTime({ at, locale, options, className, children }: Props): ReactNode {
  const text = useHydrated() ? new Date(at).toLocaleString(locale, options) : children;
  return (
    // Page translation replaces text nodes, so React must swap the whole element.
    <time key={text} dateTime={at} className={className}>
      {text}
    </time>
  );
}
