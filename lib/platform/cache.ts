import { perProcess } from "./per-process";

/** An edit to a cached table reaches every instance within this time. */
const MAX_AGE_MS = 500;

/** Shares one recent read of a small table between requests. */
export function cachedBriefly<T>(name: string, load: () => Promise<T>): () => Promise<T> {
  const slot = perProcess<{ value?: Promise<T>; loadedAt: number }>(`cache.${name}`, () => ({
    loadedAt: 0,
  }));
  return () => {
    const entry = slot();
    if (!entry.value || performance.now() - entry.loadedAt > MAX_AGE_MS) {
      entry.loadedAt = performance.now();
      entry.value = load();
    }
    return entry.value;
  };
}
