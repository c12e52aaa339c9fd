import type { Metadata, Viewport } from "next";
import localFont from "next/font/local";
import { connection } from "next/server";
import type { ReactNode } from "react";
import { TENANT } from "@/lib/platform/tenant";
import "./globals.css";

const inter = localFont({
  src: "../node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  weight: "100 900",
  variable: "--font-inter",
});
const fraunces = localFont({
  src: "../node_modules/@fontsource-variable/fraunces/files/fraunces-latin-wght-normal.woff2",
  weight: "100 900",
  variable: "--font-fraunces",
  adjustFontFallback: "Times New Roman",
});

export const metadata: Metadata = {
  title: {
    default: `${TENANT.shopName}: goods for the table`,
    template: `%s · ${TENANT.shopName}`,
  },
  description: "Stoneware, wood and linen for every day.",
};

export const viewport: Viewport = { themeColor: "#faf7f1" };

export default async function RootLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  // No page can be built ahead: each needs its own nonce for the content security policy.
  await connection();
  return (
    <html lang="en" className={`${inter.variable} ${fraunces.variable}`}>
      <body className="flex min-h-dvh flex-col bg-paper font-sans text-ink antialiased">
        {children}
      </body>
    </html>
  );
}
