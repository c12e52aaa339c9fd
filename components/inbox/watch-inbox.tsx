"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

const POLL_MS = 1000;

type Props = { query: string; newestSentAt?: string };

/** Shows mail as it arrives. */
export function WatchInbox({ query, newestSentAt }: Props): null {
  const router = useRouter();
  useEffect(() => {
    async function check(): Promise<void> {
      if (document.hidden) return;
      const response = await fetch(`/api/inbox?${query}`).catch(() => null);
      if (!response?.ok) return;
      const [newest] = (await response.json()) as { sentAt: string }[];
      if (newest?.sentAt !== newestSentAt) router.refresh();
    }
    const timer = setInterval(check, POLL_MS);
    return () => clearInterval(timer);
  }, [router, query, newestSentAt]);
  return null;
}
