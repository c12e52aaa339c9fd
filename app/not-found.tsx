import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NotFound } from "@/components/layout/not-found";
import { ShopFrame } from "@/components/layout/shop-frame";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFoundPage(): ReactNode {
  return (
    <ShopFrame>
      <NotFound />
    </ShopFrame>
  );
}
