import { headers } from "next/headers";
import { isInboxOpenTo } from "@/lib/delivery/inbox";

export async function showsDemoInbox(): Promise<boolean> {
  return isInboxOpenTo((await headers()).get("host"));
}
