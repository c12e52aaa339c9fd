import type { ReactNode } from "react";
import { showsDemoInbox } from "@/lib/storefront/demo-inbox";

export async function InboxLink({ email }: { email?: string }): Promise<ReactNode> {
  if (!(await showsDemoInbox())) {
    return (
      <p className="text-center text-sm text-muted">No email yet? Look in your spam folder.</p>
    );
  }
  return (
    <p className="rounded-xl bg-sand px-4 py-3 text-center text-sm">
      No real mail is sent in this demo.{" "}
      <a
        href={email ? `/inbox?${new URLSearchParams({ to: email })}` : "/inbox"}
        target="_blank"
        className="link inline-block"
      >
        Open the inbox in a new tab
      </a>
    </p>
  );
}
