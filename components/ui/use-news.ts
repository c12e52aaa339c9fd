import { useRouter } from "next/navigation";
import { useEffect } from "react";

const POLL_MS = 1000;

/** Renders the page anew when `markOf` finds another mark in the JSON at `url` than the page has. */
export function useNews<Reply, Mark>(
  url: string,
  markOf: (reply: Reply) => Mark,
  shown: Mark,
): void {
  const router = useRouter();
  useEffect(() => {
    async function check(): Promise<void> {
      if (document.hidden) return;
      const response = await fetch(url).catch(() => null);
      if (response?.ok && markOf((await response.json()) as Reply) !== shown) router.refresh();
    }
    const timer = setInterval(check, POLL_MS);
    return () => clearInterval(timer);
  }, [router, url, markOf, shown]);
}
