import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { EmailField } from "@/components/forms/email-field";
import { Form } from "@/components/forms/form";
import { PasswordField } from "@/components/forms/password-field";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { Notice } from "@/components/ui/notice";
import { displayEmail } from "@/lib/identity/typed-input";
import { withReturnPath } from "@/lib/storefront/return-path";
import { requireUnverified } from "@/lib/storefront/visitor";
import { correctAddressAction } from "../actions";

export const metadata: Metadata = { title: "Correct your email" };

export default async function AddressPage({
  searchParams,
}: PageProps<"/verify/address">): Promise<ReactNode> {
  const { next } = await searchParams;
  const { shopper, emailState } = await requireUnverified("/verify/address", next);
  const isUndeliverable = emailState === "undeliverable";
  const back = (
    <Link href={isUndeliverable ? "/account" : withReturnPath("/verify", next)} className="link">
      Keep the address as it is
    </Link>
  );
  return (
    <Panel title="Correct your email" lead="We will send a code to the new address." footer={back}>
      {isUndeliverable && <Notice tone="bad">Our mail does not reach your current address.</Notice>}
      <Form action={correctAddressAction} next={next}>
        <EmailField defaultValue={displayEmail(shopper.email)} />
        <PasswordField autoComplete="current-password" hint="So that we know it is you." />
        <SubmitButton busyLabel="Saving…">Save and send a code</SubmitButton>
      </Form>
    </Panel>
  );
}
