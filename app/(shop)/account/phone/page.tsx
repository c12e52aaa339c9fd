import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { ConfirmChoice } from "@/components/account/confirm-choice";
import { Field } from "@/components/forms/field";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { Notice } from "@/components/ui/notice";
import { canSendTexts } from "@/lib/delivery/texts";
import { pendingChange, takesPassword } from "@/lib/storefront/contact-change";
import { requireVisitor } from "@/lib/storefront/visitor";
import { removePhoneAction, startPhoneChangeAction } from "../contact-actions";
import { ContactCodeStep } from "../contact-code-step";

export const metadata: Metadata = { title: "Your phone number" };

export default async function PhonePage({
  searchParams,
}: PageProps<"/account/phone">): Promise<ReactNode> {
  const { notice } = await searchParams;
  const visitor = await requireVisitor("/account/phone");
  const change = pendingChange(visitor, "phone");
  if (change) return <ContactCodeStep visitor={visitor} change={change} />;

  const { email, phone, verifiedPhone } = visitor.shopper;
  return (
    <Panel
      title={verifiedPhone ? "Change your number" : "Add a phone number"}
      lead="We will text a code to it. Once verified, it can get login and password reset codes for your account."
      footer={
        <Link href="/account" className="link">
          Back to your account
        </Link>
      }
    >
      {notice === "late" && (
        <Notice tone="bad">That change is no longer open. Please start again.</Notice>
      )}
      {(await canSendTexts()) ? (
        <Form action={startPhoneChangeAction}>
          <input hidden readOnly autoComplete="username" value={email} />
          <Field
            name="phone"
            label="Mobile number"
            hint="Start with + and your country code."
            defaultValue={verifiedPhone ? undefined : (phone ?? undefined)}
            type="tel"
            autoComplete="tel"
            dir="ltr"
          />
          <ConfirmChoice takesPassword={takesPassword(visitor, "phone")} takesCode />
        </Form>
      ) : (
        <Notice tone="waiting">We cannot send text messages at the moment.</Notice>
      )}
      {phone && (
        <div className="border-t border-line pt-5">
          <Form action={removePhoneAction}>
            <SubmitButton quiet busyLabel="Removing…">
              Remove <bdi dir="ltr">{phone}</bdi>
            </SubmitButton>
          </Form>
        </div>
      )}
    </Panel>
  );
}
