import Link from "next/link";
import type { ReactNode } from "react";
import { Field, Form, Submit } from "../_lib/form";
import { register } from "../actions";

export const metadata = { title: "Create an account" };

export default function RegisterPage(): ReactNode {
  return (
    <>
      <h1>Create an account</h1>
      <Form action={register}>
        <Field label="First name" name="firstName" autoComplete="given-name" required={false} />
        <Field label="Last name" name="lastName" autoComplete="family-name" />
        <Field label="Email" name="email" type="email" autoComplete="username" />
        <Field label="Password" name="password" type="password" autoComplete="new-password" />
        <Submit>Create account</Submit>
      </Form>
      <p>
        Have an account? <Link href="/login">Log in</Link>
      </p>
    </>
  );
}
