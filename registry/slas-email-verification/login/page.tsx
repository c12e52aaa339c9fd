import Link from "next/link";
import type { ReactNode } from "react";
import { Field, Submit } from "../_lib/form";
import { readRefusal, type FormPageProps } from "../_lib/refusal";
import { logIn } from "../actions";

export const metadata = { title: "Log in" };
export const { instant } = { instant: false }; // See the layout.

const NOTICES = new Map<unknown, string>([
  ["registered", "Your account is ready. Log in to verify your email."],
  ["ended", "Your session has ended. Log in again."],
  ["logged-out", "You are logged out."],
]);

export default async function LoginPage(props: FormPageProps): Promise<ReactNode> {
  const { error, typed } = await readRefusal(props);
  const notice = NOTICES.get((await props.searchParams).notice);
  return (
    <>
      <h1>Log in</h1>
      {notice && <p role="status">{notice}</p>}
      {error && <p role="alert">{error}</p>}
      <form action={logIn}>
        <Field
          label="Email"
          name="email"
          defaultValue={typed.email}
          type="email"
          autoComplete="username"
        />
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
        <Submit>Log in</Submit>
      </form>
      <p>
        New here? <Link href="/register">Create an account</Link>
      </p>
    </>
  );
}
