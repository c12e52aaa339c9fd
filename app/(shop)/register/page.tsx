import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { EmailField } from "@/components/forms/email-field";
import { Field } from "@/components/forms/field";
import { Form } from "@/components/forms/form";
import { PasswordField } from "@/components/forms/password-field";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { passwordHint } from "@/lib/storefront/forms/fields";
import { returnPath, withReturnPath } from "@/lib/storefront/return-path";
import { visitorIfKnown } from "@/lib/storefront/visitor";
import { registerAction } from "./actions";

export const metadata: Metadata = { title: "Create an account" };

export default async function RegisterPage({
  searchParams,
}: PageProps<"/register">): Promise<ReactNode> {
  const { next } = await searchParams;
  if (await visitorIfKnown()) redirect(returnPath(next, "/account"));
  const logInLink = (
    <Link href={withReturnPath("/login", next)} className="link">
      Log in
    </Link>
  );
  return (
    <Panel
      title="Create an account"
      lead="It takes about a minute."
      footer={<>Already have an account? {logInLink}</>}
    >
      <Form action={registerAction} next={next}>
        <div className="grid gap-5 sm:grid-cols-2 sm:gap-4">
          <Field name="firstName" label="First name" autoComplete="given-name" />
          <Field name="lastName" label="Last name" autoComplete="family-name" />
        </div>
        <EmailField />
        <PasswordField autoComplete="new-password" hint={await passwordHint()} />
        <SubmitButton busyLabel="Creating your account…">Create account</SubmitButton>
      </Form>
    </Panel>
  );
}
