import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { History } from "@/components/account/history";
import { SessionRow } from "@/components/account/session-row";
import { Form } from "@/components/forms/form";
import { PasswordField } from "@/components/forms/password-field";
import { SubmitButton } from "@/components/forms/submit-button";
import { Badge } from "@/components/ui/badge";
import { List, Row } from "@/components/ui/list";
import { Moment } from "@/components/ui/moment";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { historyOf } from "@/lib/identity/audit";
import { deviceFrom, listDevices } from "@/lib/identity/devices";
import { listSessions } from "@/lib/identity/session-list";
import { deviceHints } from "@/lib/storefront/device";
import { passwordHint } from "@/lib/storefront/forms/fields";
import { requireVisitor } from "@/lib/storefront/visitor";
import { changePasswordAction, endSessionAction, forgetDeviceAction } from "./actions";

export const metadata: Metadata = { title: "Password and security" };

const HISTORY_LENGTH = 10;

const NOTICES = new Map<unknown, string>([
  ["password", "Your password is saved, and your other devices are logged out."],
  ["session", "That session is logged out."],
  ["device", "That device is forgotten."],
]);

export default async function SecurityPage({
  searchParams,
}: PageProps<"/account/security">): Promise<ReactNode> {
  const { notice } = await searchParams;
  const { shopper, session: current } = await requireVisitor("/account/security");
  const [sessions, devices, history] = await Promise.all([
    listSessions(shopper),
    listDevices(shopper),
    historyOf(shopper.id, HISTORY_LENGTH),
  ]);
  const thisDevice = deviceFrom(await deviceHints(), "").id;
  const hasPassword = shopper.passwordHash !== null;

  return (
    <div className="page panel-body grid max-w-2xl grid-cols-1 gap-8 pt-8 sm:pt-12">
      <div>
        <Link href="/account" className="link text-sm">
          Your account
        </Link>
        <h1 className="mt-2 text-title">Password and security</h1>
      </div>
      {NOTICES.has(notice) && <Notice tone="good">{NOTICES.get(notice)}</Notice>}

      <Section
        title={hasPassword ? "Change your password" : "Set a password"}
        lead="Saving it logs out your other devices."
      >
        <div key={shopper.sessionEpoch} className="card p-5 sm:p-6">
          <Form action={changePasswordAction}>
            <input hidden readOnly autoComplete="username" value={shopper.email} />
            {hasPassword && (
              <PasswordField
                name="currentPassword"
                label="Current password"
                autoComplete="current-password"
              />
            )}
            <PasswordField
              label="New password"
              autoComplete="new-password"
              hint={await passwordHint()}
            />
            <SubmitButton small busyLabel="Saving…">
              Save password
            </SubmitButton>
          </Form>
        </div>
      </Section>

      <Section title="Where you are logged in">
        <List empty="Nowhere.">
          {sessions.map((session) => (
            <SessionRow key={session.id} session={session}>
              {session.id === current.id ? (
                <Badge tone="good">This session</Badge>
              ) : (
                <Form action={endSessionAction} hidden={{ id: session.id }}>
                  <SubmitButton quiet small busyLabel="Ending…">
                    End session<span className="sr-only">{` on ${session.origin.device}`}</span>
                  </SubmitButton>
                </Form>
              )}
            </SessionRow>
          ))}
        </List>
      </Section>

      <Section
        title="Known devices"
        lead="A device that you forget counts as new at its next login. It is not logged out."
      >
        <List empty="None.">
          {devices.map(({ id, label, validated, lastSignInAt }) => (
            <Row
              key={id}
              title={
                <>
                  {label} {id === thisDevice && <Badge tone="good">This device</Badge>}
                </>
              }
              detail={
                lastSignInAt && (
                  <>
                    Last login <Moment at={lastSignInAt} />
                    {validated && " · confirmed by code"}
                  </>
                )
              }
            >
              <Form action={forgetDeviceAction} hidden={{ id }}>
                <SubmitButton quiet small busyLabel="Forgetting…">
                  Forget<span className="sr-only">{` ${label}`}</span>
                </SubmitButton>
              </Form>
            </Row>
          ))}
        </List>
      </Section>

      <Section title="Recent activity">
        <History entries={history} />
      </Section>
    </div>
  );
}
