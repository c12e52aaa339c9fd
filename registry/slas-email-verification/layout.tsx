import { connection } from "next/server";
import type { ReactNode } from "react";
import { settings } from "./_lib/settings";
import "./slas.css";

// With `cacheComponents` on, this lets pages wait for their data: what Suspense streams needs JavaScript.
// With it off, Next.js refuses a plain `instant = false`, but lets this form pass.
export const { instant } = { instant: false };

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // A missing setting is named at the first page, and not after a shopper has filled in a form.
  await connection();
  settings();
  return <main className="slas">{children}</main>;
}
