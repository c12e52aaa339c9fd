import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { InboxLink } from "@/components/codes/inbox-link";
import { EmailField } from "@/components/forms/email-field";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { POLICY } from "@/lib/identity/policy";
import { duration } from "@/lib/storefront/forms/messages";
import { requestResetAction } from "./actions";

export const metadata: Metadata = { title: "Reset your password" };

export default function ForgotPasswordPage(): ReactNode {
  return (
    <Panel
      title="Reset your password"
      lead={`We will email you a link that works for ${duration(POLICY.password.resetLinkSeconds)}.`}
      footer={
        <Link href="/login" className="link">
          Back to login
        </Link>
      }
    >
      <Form action={requestResetAction}>
        <EmailField />
        <SubmitButton busyLabel="Sending…">Send me a link</SubmitButton>
      </Form>
      <InboxLink />
    </Panel>
  );
}
