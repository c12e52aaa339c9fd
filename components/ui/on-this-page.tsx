"use client";

import { usePathname } from "next/navigation";
import { useState, type ReactNode } from "react";

/** For something in a layout that is true of one page only. A link leaves the layout as it was. */
export function OnThisPage({ children }: { children: ReactNode }): ReactNode {
  const path = usePathname();
  return useState(path)[0] === path && children;
}
