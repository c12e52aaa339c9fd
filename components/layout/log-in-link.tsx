"use client";

import { usePathname, useSearchParams } from "next/navigation";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "../ui/link";

const ON_THE_WAY = /^\/(login|register|forgot-password|reset-password)(\/|$)/;

/** Leads back to this page, or from a page that is itself a detour to wherever that leads. */
export function LogInLink(link: Omit<ComponentProps<typeof Link>, "href">): ReactNode {
  const [path, query] = [usePathname(), new URLSearchParams(useSearchParams())];
  // These are news of the last step.
  for (const name of ["notice", "added"]) query.delete(name);
  const next = ON_THE_WAY.test(path) ? query.get("next") : `${path}?${query}`.replace(/\?$/, "");
  return <Link {...link} href={next ? `/login?${new URLSearchParams({ next })}` : "/login"} />;
}
