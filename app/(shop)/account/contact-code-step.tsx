import type { ReactNode } from "react";
import { CodeEntry } from "@/components/codes/code-entry";
import { InboxLink } from "@/components/codes/inbox-link";
import { Form } from "@/components/forms/form";
import { SubmitButton } from "@/components/forms/submit-button";
import { Panel } from "@/components/layout/panel";
import { EmailAddress } from "@/components/ui/email-address";
import { PhoneNumber } from "@/components/ui/phone-number";
import type { ContactChange } from "@/lib/storefront/browser-sessions";
import { CONTACT_CODE_DIGITS } from "@/lib/storefront/contact-change";
import type { Visitor } from "@/lib/storefront/visitor";
import {
  cancelContactChangeAction,
  resendContactCodeAction,
  submitContactCodeAction,
} from "./contact-actions";

const WORDS = {
  email: {
    title: "Check your new email",
    submit: "Change my email",
    cancel: "Use another address",
  },
  phone: { title: "Check your phone", submit: "Verify number", cancel: "Use another number" },
};

/** Either code of a change: first perhaps the one to the present address, then the one to the new. */
export function ContactCodeStep({
  visitor,
  change,
}: {
  visitor: Visitor;
  change: ContactChange;
}): ReactNode {
  const { kind, to, otpId, sentCode } = change;
  const { email } = visitor.shopper;
  const target = kind === "email" ? <EmailAddress email={to} /> : <PhoneNumber phone={to} />;
  const lead = otpId ? (
    <>We sent a code to {target}. Nothing changes until you enter it.</>
  ) : (
    <>
      First, enter the code that we sent to <EmailAddress email={email} />. Then we will send one to{" "}
      {target}.
    </>
  );
  return (
    <Panel title={otpId ? WORDS[kind].title : "Confirm that it is you"} lead={lead}>
      <CodeEntry
        digits={CONTACT_CODE_DIGITS}
        sentCode={sentCode}
        loadedAt={visitor.loadedAt}
        submitLabel={otpId ? WORDS[kind].submit : "Continue"}
        submit={submitContactCodeAction}
        resend={resendContactCodeAction}
        hidden={{ kind, to }}
      />
      <Form action={cancelContactChangeAction} hidden={{ kind, to }}>
        <SubmitButton quiet busyLabel="Cancelling…">
          {WORDS[kind].cancel}
        </SubmitButton>
      </Form>
      <InboxLink to={otpId ? to : email} />
    </Panel>
  );
}
