import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { EmailField } from "@/components/forms/email-field";
import { Form } from "@/components/forms/form";
import { PasswordField } from "@/components/forms/password-field";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { Notice } from "@/components/ui/notice";
import { returnPath, withReturnPath } from "@/lib/storefront/return-path";
import { visitorIfKnown } from "@/lib/storefront/visitor";
import { logInAction } from "./actions";

export const metadata: Metadata = { title: "Log in" };

export default async function LogInPage({ searchParams }: PageProps<"/login">): Promise<ReactNode> {
  const { next, notice } = await searchParams;
  if (await visitorIfKnown()) redirect(returnPath(next, "/account"));
  const registerLink = (
    <Link href={withReturnPath("/register", next)} className="link">
      Create an account
    </Link>
  );
  return (
    <Panel title="Log in" footer={<>New here? {registerLink}</>}>
      {notice === "saved" && <Notice tone="good">Your details are saved. Log in to go on.</Notice>}
      {notice === "logged-out" && <Notice tone="good">You are logged out.</Notice>}
      <Form action={logInAction} next={next}>
        <EmailField />
        <PasswordField autoComplete="current-password" />
        <SubmitButton busyLabel="Logging in…">Log in</SubmitButton>
      </Form>
    </Panel>
  );
}
