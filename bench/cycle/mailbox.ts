import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { resendSettings } from "@/tests/support/resend-stand-in";

const MAIL_TIMEOUT_MS = 30_000;

type Mail = { to: string; text: string };

export type Mailbox = {
  settings: Record<string, string>;
  /** Runs `ask`, and resolves with the code that is then mailed to the address. */
  codeAfter: (to: string, ask: () => Promise<unknown>) => Promise<{ code: string; ms: number }>;
  stop: () => void;
};

/** Stands in for Resend. Unlike the tests' stand-in it keeps nothing, so it stays light in a long run. */
export async function startMailbox(): Promise<Mailbox> {
  const readers = new Map<string, (code: string) => void>();
  const server = createServer(async (request, response) => {
    const body = (await json(request)) as Mail | Mail[];
    for (const { to, text } of [body].flat()) readers.get(to)?.(/^\d{8}$/m.exec(text)?.[0] ?? "");
    const reply = Array.isArray(body) ? { data: body.map(() => ({ id: "1" })) } : { id: "1" };
    response.setHeader("content-type", "application/json").end(JSON.stringify(reply));
  }).listen(0, "127.0.0.1");
  server.keepAliveTimeout = 60_000;
  await once(server, "listening");

  return {
    settings: resendSettings(server),
    async codeAfter(to, ask) {
      const askedAt = performance.now();
      const mail = new Promise<{ code: string; ms: number }>((resolve, reject) => {
        const timeout = setTimeout(() => reject(new Error(`No mail to ${to}`)), MAIL_TIMEOUT_MS);
        readers.set(to, (code) => {
          clearTimeout(timeout);
          readers.delete(to);
          resolve({ code, ms: performance.now() - askedAt });
        });
      });
      return (await Promise.all([mail, ask()]))[0];
    },
    stop: () => server.close().closeAllConnections(),
  };
}
