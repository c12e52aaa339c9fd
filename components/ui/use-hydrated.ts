import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => {};

/** False on the server, and in a browser until our JavaScript runs. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
