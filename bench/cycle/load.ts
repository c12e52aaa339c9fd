// A closed loop: each connection starts its next cycle when the last has ended.
import { Agent, request } from "node:http";

const CONNECTIONS = 32;

/** Runs one cycle for the nth shopper. Resolves with the ms from request to mail, if there is mail. */
export type Cycle = (turn: number) => Promise<number | undefined>;

export type Round = { perSecond: number; cycleMs: number[]; mailMs: number[] };

export type Post = (
  path: string,
  headers: Record<string, string>,
  body: string,
  expected: number[],
) => Promise<number>;

/** Any other status ends the benchmark, so that no refusal is counted as work done. */
export function poster(port: number, maxSockets = CONNECTIONS): Post {
  // Idle sockets are dropped before the server's 5 s keep-alive can cut one under a request.
  const agent = new Agent({ keepAlive: true, maxSockets, timeout: 2000 });
  return (path, headers, body, expected) =>
    new Promise((resolve, reject) => {
      const options = { host: "127.0.0.1", port, path, method: "POST", headers, agent };
      request(options, (response) => {
        const status = response.resume().statusCode ?? 0;
        response.on("end", () =>
          expected.includes(status) ? resolve(status) : reject(new Error(`${path}: ${status}`)),
        );
      })
        .on("error", reject)
        .end(body);
    });
}

/** Turns go on from round to round, so that every shopper gets one before any gets a second. */
export function loadOf(
  cycle: Cycle,
  connections = CONNECTIONS,
): (seconds: number) => Promise<Round> {
  let turn = 0;
  return async (seconds) => {
    const [cycleMs, mailMs]: number[][] = [[], []];
    const startedAt = performance.now();
    async function connection(): Promise<void> {
      while (performance.now() - startedAt < seconds * 1000) {
        const cycleStart = performance.now();
        const toMail = await cycle(turn++);
        cycleMs.push(performance.now() - cycleStart);
        if (toMail !== undefined) mailMs.push(toMail);
      }
    }
    await Promise.all(Array.from({ length: connections }, connection));
    return {
      perSecond: (cycleMs.length * 1000) / (performance.now() - startedAt),
      cycleMs,
      mailMs,
    };
  };
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}
