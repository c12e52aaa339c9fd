import Link from "next/link";
import type { ReactNode } from "react";
import { Field, GoTo, ResendButton, Submit } from "../_lib/form";
import { readRefusal, type FormPageProps } from "../_lib/refusal";
import { readSession, secondsUntilResend } from "../_lib/session";
import { sendCode, verifyCode } from "../actions";

export const metadata = { title: "Verify your email" };
export const { instant } = { instant: false }; // See the layout.

/** Loading this page sends nothing, so a reload cancels no code. */
export default async function VerifyPage(props: FormPageProps): Promise<ReactNode> {
  const session = await readSession();
  if (!session) return <GoTo href="/login" />;
  const { error, typed } = await readRefusal(props);
  const { email, resendAt } = session;
  const { notice } = await props.searchParams;
  return (
    <>
      <h1>Verify your email</h1>
      <p>
        {resendAt ? "We sent a code to" : "We will send a code to"} <b>{email}</b>.
      </p>
      {notice === "sent" && <p role="status">The code is on its way. Only the newest works.</p>}
      {error && <p role="alert">{error}</p>}
      {resendAt && (
        <form action={verifyCode}>
          <Field
            label="Code"
            name="code"
            defaultValue={typed.code}
            inputMode="numeric"
            autoComplete="one-time-code"
            autoFocus
          />
          <Submit>Verify email</Submit>
        </form>
      )}
      <form action={sendCode}>
        {resendAt ? (
          <ResendButton waitSeconds={secondsUntilResend(session)} />
        ) : (
          <Submit>Send a code</Submit>
        )}
      </form>
      <Link href="/account">Your account</Link>
    </>
  );
}
