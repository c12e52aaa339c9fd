import Link from "next/link";
import type { ReactNode } from "react";
import { Field, Submit } from "../_lib/form";
import { readRefusal, type FormPageProps } from "../_lib/refusal";
import { register } from "../actions";

export const metadata = { title: "Create an account" };
export const { instant } = { instant: false }; // See the layout.

export default async function RegisterPage(props: FormPageProps): Promise<ReactNode> {
  const { error, typed } = await readRefusal(props);
  return (
    <>
      <h1>Create an account</h1>
      {error && <p role="alert">{error}</p>}
      <form action={register}>
        <Field
          label="First name"
          name="firstName"
          defaultValue={typed.firstName}
          autoComplete="given-name"
          required={false}
        />
        <Field
          label="Last name"
          name="lastName"
          defaultValue={typed.lastName}
          autoComplete="family-name"
        />
        <Field
          label="Email"
          name="email"
          defaultValue={typed.email}
          type="email"
          autoComplete="username"
        />
        <Field label="Password" name="password" type="password" autoComplete="new-password" />
        <Submit>Create account</Submit>
      </form>
      <p>
        Have an account? <Link href="/login">Log in</Link>
      </p>
    </>
  );
}
