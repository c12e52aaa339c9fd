import { fork } from "node:child_process";
import { once } from "node:events";

const MAIL_TIMEOUT_MS = 30_000;

export type Mailbox = {
  pid: number;
  settings: Record<string, string>;
  /** Runs `ask`, and resolves with the code that is then mailed to the address. */
  codeAfter: (to: string, ask: () => Promise<unknown>) => Promise<{ code: string; ms: number }>;
  stop: () => void;
};

export async function startMailbox(): Promise<Mailbox> {
  const readers = new Map<string, (code: string) => void>();
  const standIn = fork(new URL("stand-in.ts", import.meta.url));
  const [settings] = await once(standIn, "message");
  standIn.on("message", (mails: [string, string][]) => {
    for (const [to, code] of mails) readers.get(to)?.(code);
  });

  return {
    pid: standIn.pid ?? 0,
    settings,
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
    stop: () => standIn.disconnect(),
  };
}
