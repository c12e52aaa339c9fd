import Link from "next/link";
import type { ReactNode } from "react";
import { getCustomer, type Customer } from "@/lib/storefront/clients/customers";
import { GoTo, Submit } from "../_lib/form";
import { explain } from "../_lib/messages";
import { readSession, refreshed } from "../_lib/session";
import { slasClient } from "../_lib/settings";
import { logOut } from "../actions";

export const metadata = { title: "Your account" };
export const { instant } = { instant: false }; // See the layout.

function EmailStatus({ email, emailVerified }: Customer): ReactNode {
  if (emailVerified) return <p role="status">{email} is verified.</p>;
  if (emailVerified === false) return <p role="alert">We cannot send mail to {email}.</p>;
  return (
    <p>
      {email} is not verified yet. <Link href="/verify">Verify it</Link>
    </p>
  );
}

/** It asks the vendor each time. The cookie alone would not show that a session was revoked. */
export default async function AccountPage(): Promise<ReactNode> {
  const session = await readSession();
  if (!session) return <GoTo href="/login" />;
  const live = await refreshed(session);
  const found = live.ok
    ? await getCustomer(slasClient(), live.session.tokens.accessToken, session.customerId)
    : live;
  if (!found.ok && found.status === 401) return <GoTo href="/login?notice=ended" />;
  return (
    <>
      <h1>Your account</h1>
      {found.ok ? (
        <>
          <p>Hello, {found.customer.firstName ?? found.customer.lastName}.</p>
          <EmailStatus {...found.customer} />
        </>
      ) : (
        <p role="alert">{explain("customer", found)}</p>
      )}
      <form action={logOut}>
        <Submit className="quiet">Log out</Submit>
      </form>
    </>
  );
}
