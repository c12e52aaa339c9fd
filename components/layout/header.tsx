import Link from "next/link";
import type { ReactNode } from "react";
import { TENANT } from "@/lib/platform/tenant";
import { showsDemoInbox } from "@/lib/storefront/demo-inbox";
import { visitorIfKnown } from "@/lib/storefront/visitor";

const ITEM = "rounded-full px-3 py-2.5 whitespace-nowrap hover:bg-sand";

export async function Header(): Promise<ReactNode> {
  const visitor = await visitorIfKnown();
  return (
    <header className="border-b border-line">
      <a href="#main" className="button absolute -top-20 left-2 focus:top-2">
        Skip to content
      </a>
      {(await showsDemoInbox()) && (
        <p className="bg-moss px-5 py-2 text-center text-sm text-white">
          This is a demo. All mail goes to the{" "}
          <Link href="/inbox" className="font-medium underline underline-offset-4 outline-white">
            demo inbox
          </Link>
          .
        </p>
      )}
      <div className="page flex min-h-16 flex-wrap items-center justify-between">
        <Link
          href="/"
          translate="no"
          className="font-serif text-2xl font-semibold tracking-tight text-moss"
        >
          {TENANT.shopName}
        </Link>
        <nav aria-label="Main" className="-mr-3 flex items-center text-sm font-medium">
          <Link href="/#collection" className={ITEM}>
            Shop
          </Link>
          {visitor ? (
            <Link href="/account" className={ITEM}>
              Account
            </Link>
          ) : (
            <>
              <Link href="/login" className={ITEM}>
                Log in
              </Link>
              <Link href="/register" className={ITEM}>
                Register
              </Link>
            </>
          )}
        </nav>
      </div>
    </header>
  );
}
