import type { ReactNode } from "react";
import { Footer } from "./footer";
import { Header } from "./header";

export function ShopFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <Header />
      <main id="main" className="grow">
        {children}
      </main>
      <Footer />
    </>
  );
}
