import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { EmailAddress } from "@/components/ui/email-address";
import { CodeEntry } from "@/components/codes/code-entry";
import { InboxLink } from "@/components/codes/inbox-link";
import { withReturnPath } from "@/lib/storefront/return-path";
import { VERIFICATION_DIGITS } from "@/lib/storefront/verification";
import { requireUnverified } from "@/lib/storefront/visitor";
import { sendCodeAction, submitCodeAction } from "./actions";

export const metadata: Metadata = { title: "Verify your email" };

/** Loading this page sends nothing and uses nothing up. */
export default async function VerifyPage({
  searchParams,
}: PageProps<"/verify">): Promise<ReactNode> {
  const { next } = await searchParams;
  const { shopper, emailState, sentCode, loadedAt } = await requireUnverified("/verify", next);
  const addressPage = withReturnPath("/verify/address", next);
  if (emailState === "undeliverable") redirect(addressPage);

  const address = <EmailAddress email={shopper.email} />;
  const footer = (
    <>
      Wrong address?{" "}
      <Link href={addressPage} className="link">
        Change it
      </Link>
    </>
  );
  if (!sentCode) {
    return (
      <Panel
        title="Verify your email"
        lead={<>We will send a code to {address}.</>}
        footer={footer}
      >
        <Form action={sendCodeAction} next={next}>
          <SubmitButton busyLabel="Sending…">Send me a code</SubmitButton>
        </Form>
      </Panel>
    );
  }

  return (
    <Panel title="Check your email" lead={<>We sent a code to {address}.</>} footer={footer}>
      <CodeEntry
        digits={VERIFICATION_DIGITS}
        sentCode={sentCode}
        loadedAt={loadedAt}
        submitLabel="Verify email"
        submit={submitCodeAction}
        resend={sendCodeAction}
        next={next}
      />
      <InboxLink to={shopper.email} />
    </Panel>
  );
}
