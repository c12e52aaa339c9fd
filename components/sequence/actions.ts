"use server";

import { refresh } from "next/cache";
import { showsDemoInbox } from "@/lib/storefront/backend/demo-inbox";
import { clearExchanges } from "@/lib/storefront/sequence/store";

export async function clearSequenceAction(): Promise<void> {
  if (await showsDemoInbox()) await clearExchanges();
  refresh();
}
