import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { EmailAddress } from "@/components/ui/email-address";
import { Notice } from "@/components/ui/notice";
import { CodeField } from "@/components/verify/code-field";
import { Expiry } from "@/components/verify/expiry";
import { InboxLink } from "@/components/verify/inbox-link";
import { ResendButton } from "@/components/verify/resend-button";
import { withReturnPath } from "@/lib/storefront/return-path";
import { CODE_DIGITS } from "@/lib/storefront/verification";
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
    // The key gives each new code a clean form.
    <Panel
      key={sentCode.expiresAt}
      title="Check your email"
      lead={<>We sent a code to {address}.</>}
      footer={footer}
    >
      {sentCode.isResend && (
        <Notice tone="good">We sent a new code. Earlier ones no longer work.</Notice>
      )}
      <Form action={submitCodeAction} next={next}>
        <CodeField
          digits={CODE_DIGITS}
          hint={
            sentCode.triesLeft > 0 ? (
              <Expiry at={sentCode.expiresAt} serverNow={loadedAt} />
            ) : (
              "This code is used up."
            )
          }
        />
        <SubmitButton busyLabel="Checking…">Verify email</SubmitButton>
      </Form>
      <Form action={sendCodeAction} next={next}>
        <ResendButton at={sentCode.resendAt} serverNow={loadedAt} />
      </Form>
      <InboxLink email={shopper.email} />
    </Panel>
  );
}
