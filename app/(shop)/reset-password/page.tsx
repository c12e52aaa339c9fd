import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { Form } from "@/components/forms/form";
import { PasswordField } from "@/components/forms/password-field";
import { SubmitButton } from "@/components/forms/submit-button";
import { DeadEnd } from "@/components/layout/dead-end";
import { Panel } from "@/components/layout/panel";
import { EmailAddress } from "@/components/ui/email-address";
import { ownerOfResetLink } from "@/lib/identity/password-reset";
import { inUniformTime } from "@/lib/identity/uniform-time";
import { passwordHint } from "@/lib/storefront/forms/fields";
import { resetPasswordAction } from "./actions";

export const metadata: Metadata = { title: "Choose a new password", robots: { index: false } };

/** Opening the link uses nothing up, so a mail scanner does no harm. */
export default async function ResetPasswordPage({
  searchParams,
}: PageProps<"/reset-password">): Promise<ReactNode> {
  const params = await searchParams;
  const [u, t] = [String(params.u), String(params.t)];
  const shopper = await inUniformTime(() => ownerOfResetLink({ user: u, token: t }));
  if (!shopper) {
    return (
      <DeadEnd title="This link no longer works" text="It has expired, or was already used.">
        <Link href="/forgot-password" className="button">
          Get a new link
        </Link>
      </DeadEnd>
    );
  }
  return (
    <Panel
      title="Choose a new password"
      lead={
        <>
          For <EmailAddress email={shopper.email} />. Saving it logs out all your devices.
        </>
      }
    >
      <Form action={resetPasswordAction} hidden={{ u, t }}>
        {/* Tells a password manager which account this is. */}
        <input hidden readOnly autoComplete="username" value={shopper.email} />
        <PasswordField
          label="New password"
          autoComplete="new-password"
          hint={await passwordHint()}
        />
        <SubmitButton busyLabel="Saving…">Save password</SubmitButton>
      </Form>
    </Panel>
  );
}
