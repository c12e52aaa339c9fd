import type { TestInfo } from "@playwright/test";
import type { Filter, Sandbox } from "./controls";
import type { Call, Message } from "./types";

async function listed<Entry extends { cursor: number }>(
  list: (filter: Filter) => Promise<Entry[]>,
  filters: Filter[],
): Promise<Entry[]> {
  const entries = (await Promise.all(filters.map(list))).flat();
  return [...new Map(entries.map((entry) => [entry.cursor, entry])).values()].sort(
    (a, b) => a.cursor - b.cursor,
  );
}

function lineOf({ operation: id, method, url, status, reason }: Call): string {
  const operation = id === "other" ? `${method} ${new URL(url).pathname}` : id;
  return status < 400
    ? `${operation} was accepted, but ${reason}`
    : `${operation} was refused with ${status}, because ${reason}`;
}

function withoutHtml({ sentAt, to, template, code, link, subject, text }: Message): object {
  return { sentAt, to, template, code, link, subject, text };
}

/** A terminal shows the start of a text attachment, so the reasons have one of their own, newest first. */
export async function attachLog(
  testInfo: TestInfo,
  sandbox: Sandbox,
  filters: Filter[],
): Promise<void> {
  const calls = await listed(sandbox.calls, filters);
  const messages = await listed(sandbox.messages, filters);
  const told = calls.filter(({ reason }) => reason).reverse();
  // A real storefront keeps calling APIs that are not served, so those come last.
  told.sort((a, b) => Number(a.operation === "other") - Number(b.operation === "other"));
  const reasons = [...new Set(told.map(lineOf))];
  if (reasons.length > 0)
    await testInfo.attach("sandbox reasons", {
      body: reasons.join("\n"),
      contentType: "text/plain",
    });
  for (const [name, entries] of Object.entries({ calls, mail: messages.map(withoutHtml) }))
    await testInfo.attach(`sandbox ${name}`, {
      body: JSON.stringify(entries, null, 2),
      contentType: "application/json",
    });
}
