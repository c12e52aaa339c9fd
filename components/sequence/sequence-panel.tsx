import type { ReactNode } from "react";
import { newestMail, readExchanges } from "@/lib/storefront/sequence/store";
import { Form } from "../forms/form";
import { Link } from "../ui/link";
import { clearSequenceAction } from "./actions";
import { Diagram } from "./diagram";
import { MailSummary } from "./mail-summary";

/** This browser's real calls. It is for developers, so it stays in English. */
export async function SequencePanel(): Promise<ReactNode> {
  // In an outage the frame still shows, around the page's error.
  const exchanges = await readExchanges().catch(() => []);
  const mail = await newestMail(exchanges).catch(() => undefined);
  return (
    <aside
      lang="en"
      dir="ltr"
      aria-label="Live sequence"
      className="shrink-0 border-t border-line bg-surface wide:relative wide:min-h-[44rem] wide:w-[28rem] wide:border-x wide:border-t-0"
    >
      {/* The key scrolls it back to the top when there is news. */}
      <div
        key={exchanges[0]?.id}
        className="px-5 pb-5 wide:absolute wide:inset-0 wide:overflow-y-auto"
      >
        <div className="flex items-baseline justify-between pt-5">
          <h2 className="text-heading">Live sequence</h2>
          {exchanges.length > 0 && (
            <Form action={clearSequenceAction}>
              <button className="link cursor-pointer py-1 text-sm">Clear</button>
            </Form>
          )}
        </div>
        <p className="mb-3 text-sm text-muted">
          {exchanges.length > 0
            ? "Your real calls, newest form first. Open one."
            : "Send a form, and the calls that it makes will be drawn here."}{" "}
          <Link href="/tour" className="link">
            What to try
          </Link>
        </p>
        {mail && (
          <section aria-label="Newest mail">
            <MailSummary mail={mail} />
          </section>
        )}
        <Diagram exchanges={exchanges} />
      </div>
    </aside>
  );
}
