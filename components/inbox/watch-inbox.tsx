"use client";

import { useNews } from "../ui/use-news";

const newestOf = ([newest]: { sentAt: string }[]): string | undefined => newest?.sentAt;

/** Shows mail as it arrives. */
export function WatchInbox({
  query,
  newestSentAt,
}: {
  query: string;
  newestSentAt?: string;
}): null {
  useNews(`/api/inbox?${query}`, newestOf, newestSentAt);
  return null;
}
