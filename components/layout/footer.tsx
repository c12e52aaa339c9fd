import Link from "next/link";
import type { ReactNode } from "react";
import { TENANT } from "@/lib/platform/tenant";

export function Footer(): ReactNode {
  return (
    <footer className="mt-16 border-t border-line">
      <div className="page flex flex-wrap items-baseline justify-between gap-x-8 gap-y-2 py-8">
        <p translate="no" className="font-serif text-lg font-semibold text-moss">
          {TENANT.shopName}
        </p>
        <p className="text-sm text-muted">
          A demonstration shop. Nothing here is for sale.{" "}
          <Link href="/reference" prefetch={false} className="link inline-block">
            API reference
          </Link>
        </p>
      </div>
    </footer>
  );
}
