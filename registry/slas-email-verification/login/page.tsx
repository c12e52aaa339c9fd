import Link from "next/link";
import type { ReactNode } from "react";
import { Field, Form, Submit } from "../_lib/form";
import { logIn } from "../actions";

export const metadata = { title: "Log in" };

const NOTICES = new Map<unknown, string>([
  ["registered", "Your account is ready. Log in to verify your email."],
  ["ended", "Your session has ended. Log in again."],
  ["logged-out", "You are logged out."],
]);

type Props = { searchParams: Promise<{ notice?: string }> };

export default async function LoginPage({ searchParams }: Props): Promise<ReactNode> {
  const notice = NOTICES.get((await searchParams).notice);
  return (
    <>
      <h1>Log in</h1>
      {notice && <p role="status">{notice}</p>}
      <Form action={logIn}>
        <Field label="Email" name="email" type="email" autoComplete="username" />
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
        <Submit>Log in</Submit>
      </Form>
      <p>
        New here? <Link href="/register">Create an account</Link>
      </p>
    </>
  );
}
