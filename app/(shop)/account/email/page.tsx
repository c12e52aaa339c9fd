import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { ConfirmChoice } from "@/components/account/confirm-choice";
import { EmailField } from "@/components/forms/email-field";
import { Form } from "@/components/forms/form";
import { Panel } from "@/components/layout/panel";
import { EmailAddress } from "@/components/ui/email-address";
import { Notice } from "@/components/ui/notice";
import { pendingChange, takesPassword } from "@/lib/storefront/contact-change";
import { requireVisitor } from "@/lib/storefront/visitor";
import { startEmailChangeAction } from "../contact-actions";
import { ContactCodeStep } from "../contact-code-step";

export const metadata: Metadata = { title: "Change your email" };

const NOTICES = new Map<unknown, string>([
  ["late", "That change is no longer open. Please start again."],
  [
    "taken",
    "Another account already uses that address. Log in to that one, or choose another address.",
  ],
]);

export default async function ChangeEmailPage({
  searchParams,
}: PageProps<"/account/email">): Promise<ReactNode> {
  const { notice } = await searchParams;
  const visitor = await requireVisitor("/account/email");
  const change = pendingChange(visitor, "email");
  if (change) return <ContactCodeStep visitor={visitor} change={change} />;

  return (
    <Panel
      title="Change your email"
      lead={
        <>
          We keep using <EmailAddress email={visitor.shopper.email} /> until you enter a code that
          we send to the new address.
        </>
      }
      footer={
        <Link href="/account" className="link">
          Back to your account
        </Link>
      }
    >
      {NOTICES.has(notice) && <Notice tone="bad">{NOTICES.get(notice)}</Notice>}
      <Form action={startEmailChangeAction}>
        <input hidden readOnly autoComplete="username" value={visitor.shopper.email} />
        <EmailField label="New email" autoComplete="email" />
        <ConfirmChoice
          takesPassword={takesPassword(visitor, "email")}
          takesCode={visitor.emailState !== "undeliverable"}
        />
      </Form>
    </Panel>
  );
}
