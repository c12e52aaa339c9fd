"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

/**
 * A tab keeps its frame from page to page, and keeps pages for Back. So each tab announces who is logged
 * in and what is in the cart, and any that knows otherwise drops what it has kept, and asks the server.
 */
export function FollowOtherTabs({ state }: { state: string }): null {
  const router = useRouter();
  useEffect(() => {
    const tabs = new BroadcastChannel("shop");
    tabs.onmessage = ({ data }) => data !== state && router.refresh();
    tabs.postMessage(state);
    // A page that the browser had put to sleep has heard nothing.
    const onShow = ({ persisted }: PageTransitionEvent): void =>
      void (persisted && router.refresh());
    addEventListener("pageshow", onShow);
    return () => {
      tabs.close();
      removeEventListener("pageshow", onShow);
    };
  }, [router, state]);
  return null;
}
