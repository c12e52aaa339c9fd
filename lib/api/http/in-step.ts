import type { RequestListener, Server } from "node:http";

// Node.js takes each request as far as it can go before it reads the next. The way through Next.js is
// long, so each finds the processor's caches cold. Requests that start together take turns at each
// `await`, and run the same code one after another. See docs/performance.md.

const changed = new WeakSet<Server>();

/** From now on, the requests of one turn of the event loop start together at its end. */
export function startRequestsInStep(server: Server): void {
  if (changed.has(server)) return;
  changed.add(server);
  const listeners = server.listeners("request") as RequestListener[];
  const arrived: Parameters<RequestListener>[] = [];

  function startAll(): void {
    for (const call of arrived.splice(0)) for (const listener of listeners) listener(...call);
  }

  server.removeAllListeners("request").on("request", (...call) => {
    if (arrived.push(call) === 1) setImmediate(startAll);
  });
}
