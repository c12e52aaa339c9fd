import { setTimeout as sleep } from "node:timers/promises";

export async function inbox(app, to) {
  return (await fetch(`${app.url}/api/inbox?${new URLSearchParams({ to })}`)).json();
}

/** Waits until `count` mails have reached the address, and returns the newest. */
export async function mailNumber(count, app, to) {
  for (let tries = 0; tries < 400; tries += 1) {
    const mails = await inbox(app, to);
    if (mails.length >= count) return mails[0];
    await sleep(50);
  }
  throw new Error(`Mail number ${count} did not reach ${to}`);
}

export function codeIn(mail) {
  return mail.text.match(/^\d{8}$/m)[0];
}
