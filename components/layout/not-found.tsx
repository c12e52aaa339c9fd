import Link from "next/link";
import type { ReactNode } from "react";
import { DeadEnd } from "./dead-end";

export function NotFound(): ReactNode {
  return (
    <DeadEnd title="We can’t find that page" text="The link may be old, or have a typo in it.">
      <Link href="/" className="button">
        Back to the shop
      </Link>
    </DeadEnd>
  );
}
