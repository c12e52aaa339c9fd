import Link from "next/link";
import type { ReactNode } from "react";
import { Field, Form, Submit } from "../_lib/form";
import { ResendButton } from "../_lib/resend-button";
import { requireSession, secondsUntilResend } from "../_lib/session";
import { sendCode, verifyCode } from "../actions";

export const metadata = { title: "Verify your email" };

type Props = { searchParams: Promise<{ notice?: string }> };

/** Loading this page sends nothing, so a reload cancels no code. */
export default async function VerifyPage({ searchParams }: Props): Promise<ReactNode> {
  const session = await requireSession();
  const { email, resendAt } = session;
  const { notice } = await searchParams;
  return (
    <>
      <h1>Verify your email</h1>
      <p>
        {resendAt ? "We sent a code to" : "We will send a code to"} <b>{email}</b>.
      </p>
      {notice === "sent" && <p role="status">The code is on its way. Only the newest works.</p>}
      {resendAt && (
        <Form key={`verify ${resendAt}`} action={verifyCode}>
          <Field
            label="Code"
            name="code"
            inputMode="numeric"
            autoComplete="one-time-code"
            autoFocus
          />
          <Submit>Verify email</Submit>
        </Form>
      )}
      <Form key={`send ${resendAt}`} action={sendCode}>
        {resendAt ? (
          <ResendButton waitSeconds={secondsUntilResend(session)} />
        ) : (
          <Submit>Send a code</Submit>
        )}
      </Form>
      <Link href="/account">Your account</Link>
    </>
  );
}
