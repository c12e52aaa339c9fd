import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { EmailField } from "@/components/forms/email-field";
import { Form } from "@/components/forms/form";
import { PasswordField } from "@/components/forms/password-field";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { DemoControls } from "@/components/login/demo-controls";
import { Notice } from "@/components/ui/notice";
import { settings } from "@/lib/identity/settings";
import { returnPath, withReturnPath } from "@/lib/storefront/return-path";
import { visitorIfKnown } from "@/lib/storefront/visitor";
import { logInAction, pretendAction } from "./actions";

export const metadata: Metadata = { title: "Log in" };

const NOTICES = new Map<unknown, string>([
  ["saved", "Your details are saved. Log in to go on."],
  ["logged-out", "You are logged out."],
  ["reset", "Your password is changed. Log in with the new one."],
  ["device", "This browser now counts as a new device."],
  ["region", "You now appear to be in the region that you chose."],
]);

export default async function LogInPage({ searchParams }: PageProps<"/login">): Promise<ReactNode> {
  const { next, notice } = await searchParams;
  if (await visitorIfKnown()) redirect(returnPath(next, "/account"));
  const { codeSignIn } = await settings();
  const registerLink = (
    <Link href={withReturnPath("/register", next)} className="link">
      Create an account
    </Link>
  );
  return (
    <Panel title="Log in" footer={<>New here? {registerLink}</>}>
      {NOTICES.has(notice) && <Notice tone="good">{NOTICES.get(notice)}</Notice>}
      <Form action={logInAction} next={next}>
        <EmailField />
        <PasswordField autoComplete="current-password" />
        <div className="grid gap-3">
          <SubmitButton busyLabel="Logging in…">Log in</SubmitButton>
          {codeSignIn && (
            <SubmitButton intent="code" quiet busyLabel="Sending…">
              Email me a code
            </SubmitButton>
          )}
        </div>
      </Form>
      <Link href="/forgot-password" className="link justify-self-center py-1 text-sm">
        Forgot your password?
      </Link>
      <DemoControls action={pretendAction} isOpen={notice === "device" || notice === "region"} />
    </Panel>
  );
}
