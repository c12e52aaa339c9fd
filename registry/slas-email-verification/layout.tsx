import { connection } from "next/server";
import type { ReactNode } from "react";
import { settings } from "./_lib/settings";
import "./slas.css";

export const instant = false;

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // A missing setting is named at the first page, and not after a shopper has filled in a form.
  await connection();
  settings();
  return <main className="slas">{children}</main>;
}
