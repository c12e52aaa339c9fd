import type { ReactNode } from "react";
import { smsWebhook } from "@/lib/delivery/texts";
import { showsDemoInbox } from "@/lib/storefront/demo-inbox";

/** `to` is an email address or a phone number. */
export async function InboxLink({ to }: { to?: string }): Promise<ReactNode> {
  const isText = to !== undefined && !to.includes("@");
  if (!(await showsDemoInbox()) || (isText && (await smsWebhook()))) {
    return (
      <p className="text-center text-sm text-muted">
        {isText ? "A text can take a minute to arrive." : "No email yet? Look in your spam folder."}
      </p>
    );
  }
  return (
    <p className="rounded-xl bg-sand px-4 py-3 text-center text-sm">
      {`No real ${isText ? "text" : "mail"} is sent in this demo.`}{" "}
      <a
        href={to ? `/inbox?${new URLSearchParams({ to })}` : "/inbox"}
        target="_blank"
        className="link inline-block"
      >
        Open the inbox in a new tab
      </a>
    </p>
  );
}
