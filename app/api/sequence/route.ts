import { showsDemoInbox } from "@/lib/storefront/backend/demo-inbox";
import { readExchanges } from "@/lib/storefront/sequence/store";

/** What the panel draws for this browser, as JSON. */
export async function GET(): Promise<Response> {
  const headers = { "Cache-Control": "no-store" };
  if (!(await showsDemoInbox()))
    return Response.json({ error: "not-found", message: "Not found." }, { status: 404, headers });
  // A mail's `record` is the name of its code in Redis, which only the panel needs.
  const shown = JSON.stringify(await readExchanges(), (name, value: unknown) =>
    name === "record" ? undefined : value,
  );
  return Response.json(JSON.parse(shown), { headers });
}
