"use client";

import { useNews } from "../ui/use-news";

const cursorOf = ({ cursor }: { cursor: number }): number => cursor;

export function WatchSandbox({ cursor }: { cursor: number }): null {
  useNews("/api/sandbox", cursorOf, cursor);
  return null;
}
