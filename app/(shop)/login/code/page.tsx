import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { CodeEntry } from "@/components/codes/code-entry";
import { InboxLink } from "@/components/codes/inbox-link";
import { Panel } from "@/components/layout/panel";
import { EmailAddress } from "@/components/ui/email-address";
import type { SecondFactorCause } from "@/lib/identity/pending-sign-ins";
import { normalizeEmail } from "@/lib/identity/typed-input";
import { LOGIN_CODE_DIGITS } from "@/lib/storefront/login-codes";
import { findLoginStep } from "@/lib/storefront/login-step";
import { withReturnPath } from "@/lib/storefront/return-path";
import { resendLoginCodeAction, submitLoginCodeAction } from "./actions";

export const metadata: Metadata = { title: "Enter your code" };

const CAUSES: Record<SecondFactorCause, string> = {
  always: "We ask for a code at every login.",
  "new-device": "You have not confirmed this device yet.",
  "new-region": "You have not confirmed a login from this region lately.",
};

export default async function LoginCodePage({
  searchParams,
}: PageProps<"/login/code">): Promise<ReactNode> {
  const { next } = await searchParams;
  const loginPage = withReturnPath("/login", next);
  const { login, secondFactor, isNewAccount, sentCode, loadedAt } =
    (await findLoginStep()) ?? redirect(loginPage);
  const email = normalizeEmail(login) ?? undefined;
  const address = email ? <EmailAddress email={email} /> : "your email address";
  return (
    <Panel
      title={secondFactor ? "Confirm it’s you" : "Check your email"}
      lead={
        secondFactor ? (
          <>
            {CAUSES[secondFactor.cause]} We sent a code to {address}.
          </>
        ) : (
          <>If an account uses {address}, we sent a code there.</>
        )
      }
      footer={
        // A pending login may change nothing, so a mistyped address is put right by registering again.
        <Link href={isNewAccount ? withReturnPath("/register", next) : loginPage} className="link">
          {isNewAccount ? "Wrong address? Register with the right one" : "Start again"}
        </Link>
      }
    >
      <CodeEntry
        digits={LOGIN_CODE_DIGITS}
        sentCode={sentCode}
        loadedAt={loadedAt}
        submitLabel="Log in"
        submit={submitLoginCodeAction}
        resend={resendLoginCodeAction}
        next={next}
      />
      <InboxLink to={email} />
    </Panel>
  );
}
