import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { DeadEnd } from "@/components/layout/dead-end";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFoundPage(): ReactNode {
  return (
    <DeadEnd title="We can’t find that page" text="The link may be old, or have a typo in it.">
      <Link href="/" className="button">
        Back to the shop
      </Link>
    </DeadEnd>
  );
}
