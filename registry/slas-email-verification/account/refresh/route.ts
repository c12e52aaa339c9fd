import { redirect } from "next/navigation";
import { explain } from "../../_lib/messages";
import { liveSession } from "../../_lib/session";

/** A page cannot set a cookie, so one whose token is running out comes by here for a new one. */
export async function GET(): Promise<Response> {
  const live = await liveSession();
  if (live.ok) redirect("/account");
  return new Response(explain("token", live), { status: 503 });
}
