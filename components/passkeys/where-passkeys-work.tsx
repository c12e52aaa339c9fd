"use client";

import type { ReactNode } from "react";
import { useHydrated } from "../ui/use-hydrated";

type Props = {
  origin: string | undefined;
  otherwise?: ReactNode;
  /** Until the page knows, so that nothing jumps. */
  meanwhile?: ReactNode;
  children: ReactNode;
};

/** Shows its children only in a browser that has WebAuthn, on a page at the origin that passkeys are for. */
export function WherePasskeysWork({ origin, otherwise, meanwhile, children }: Props): ReactNode {
  const isHydrated = useHydrated();
  if (!isHydrated)
    return (
      <>
        {meanwhile}
        {otherwise && <noscript>{otherwise}</noscript>}
      </>
    );
  return "PublicKeyCredential" in window && location.origin === origin ? children : otherwise;
}
