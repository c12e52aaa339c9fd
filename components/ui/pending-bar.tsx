"use client";

import { useLinkStatus } from "next/link";
import type { ReactNode } from "react";

/**
 * Inside a link, shows that its page is loading. A `loading.tsx` would do that too, but its page would
 * then never appear without JavaScript.
 */
export function PendingBar(): ReactNode {
  const { pending } = useLinkStatus();
  return (
    pending && (
      <span
        data-pending
        className="fixed inset-x-0 top-0 z-10 h-1 bg-ochre motion-safe:animate-pulse"
      />
    )
  );
}
