import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { Detail } from "@/components/account/detail";
import { EmailBadge } from "@/components/account/email-badge";
import { PhoneWithBadge } from "@/components/account/phone-with-badge";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { EmailAddress } from "@/components/ui/email-address";
import { Notice } from "@/components/ui/notice";
import { canSendTexts } from "@/lib/delivery/texts";
import { wasClaimed } from "@/lib/identity/audit";
import { fullName } from "@/lib/identity/shoppers";
import { hasAddressToProve, requireVisitor } from "@/lib/storefront/visitor";
import { logOutAction } from "./actions";

export const metadata: Metadata = { title: "Your account" };

const monthAndYear = new Intl.DateTimeFormat("en-US", {
  month: "long",
  year: "numeric",
  timeZone: "UTC",
});

export default async function AccountPage({
  searchParams,
}: PageProps<"/account">): Promise<ReactNode> {
  const { notice } = await searchParams;
  const visitor = await requireVisitor("/account");
  const { shopper, emailState } = visitor;
  const name = shopper.firstName ?? shopper.lastName;
  return (
    <div className="page grid max-w-2xl grid-cols-1 gap-6 pt-8 sm:pt-12">
      <h1 className="text-title wrap-anywhere">
        {name ? (
          <>
            Hello, <bdi>{name}</bdi>
          </>
        ) : (
          "Hello"
        )}
      </h1>
      {notice === "verified" && emailState === "verified" && (
        <Notice tone="good">Thank you. Your email address is confirmed.</Notice>
      )}
      {notice === "email" && (
        <Notice tone="good">
          Your email address is changed, and your other devices are logged out.
        </Notice>
      )}
      {notice === "phone" && shopper.verifiedPhone && (
        <Notice tone="good">Your phone number is verified.</Notice>
      )}
      {notice === "phone-removed" && !shopper.phone && (
        <Notice tone="good">Your phone number is removed.</Notice>
      )}
      {hasAddressToProve(visitor) && (
        <Notice tone="waiting">
          We need an address that reaches you.{" "}
          <Link href="/verify" className="link inline-block">
            {emailState === "unverified" ? "Verify your email" : "Correct your email"}
          </Link>
        </Notice>
      )}
      {shopper.passwordHash === null && (
        <Notice tone="waiting">
          {(await wasClaimed(shopper.id))
            ? "When you proved this address, we removed the earlier password and logins, in case someone else had registered it."
            : "Your account has no password."}{" "}
          <Link href="/account/security" className="link inline-block">
            Set a password
          </Link>
        </Notice>
      )}
      <section>
        <h2 className="mb-3 text-heading">Your details</h2>
        <dl className="card divide-y divide-line">
          <Detail term="Name">
            <bdi>{fullName(shopper)}</bdi>
          </Detail>
          <Detail term="Email">
            <EmailAddress email={shopper.email} />
            <EmailBadge state={emailState} />
            <Link href="/account/email" className="link ms-auto text-sm">
              Change<span className="sr-only"> email</span>
            </Link>
          </Detail>
          {(shopper.phone || (await canSendTexts())) && (
            <Detail term="Phone">
              {shopper.phone ? (
                <PhoneWithBadge shopper={shopper} />
              ) : (
                <span className="font-normal text-muted">None</span>
              )}
              <Link href="/account/phone" className="link ms-auto text-sm">
                {shopper.phone ? "Change" : "Add"}
                <span className="sr-only"> phone number</span>
              </Link>
            </Detail>
          )}
          <Detail term="Customer since">{monthAndYear.format(shopper.createdAt)}</Detail>
        </dl>
      </section>
      <div className="flex flex-wrap items-start gap-3">
        <Link href="/account/security" className="button">
          Password and security
        </Link>
        <Form action={logOutAction}>
          <SubmitButton quiet busyLabel="Logging out…">
            Log out
          </SubmitButton>
        </Form>
      </div>
    </div>
  );
}
