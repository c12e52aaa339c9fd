"use client";

import type { ReactNode } from "react";
import { DeadEnd } from "./dead-end";

export function ErrorPage(): ReactNode {
  return (
    <DeadEnd
      title="Something went wrong"
      text="We could not reach the shop just now. Please try again in a moment."
    >
      <title>Something went wrong</title>
      {/* A full load, which also helps when the shop was updated under an open tab. */}
      <button onClick={() => location.reload()} className="button">
        Try again
      </button>
    </DeadEnd>
  );
}
