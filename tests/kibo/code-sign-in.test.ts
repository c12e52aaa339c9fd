import { describe, expect, test } from "vitest";
import { codeIn, inbox, mailNumber, mailsAbout, nextMail, SUBJECTS } from "../support/inbox";
import { ACCOUNTS, TICKETS } from "../support/kibo";
import { kiboForFile } from "../support/kibo-for-file";
import { newEmail, otherCode, PASSWORD } from "../support/people";
import { inParallel, slas, statuses } from "../support/slas";
import { codeKey, edit, setColumn, withSettings } from "../support/stores";

const { app, api } = kiboForFile();

/** The queue is in order, so any earlier mail has arrived once this one has. */
const letMailArrive = async () => api.signInCode(await api.account());

test("the page's own bodies work, and the code works once", async () => {
  const account = await api.account();
  const device = { fingerprint: "f", region: "US" };
  const request = () =>
    api.post(`${TICKETS}/otp/request`, { userId: account.id, email: account.email, ...device });
  const mail = await nextMail(SUBJECTS.signIn, app, account.email, request);
  expect(mail.text).toContain("3 minutes");

  const body = {
    userId: account.id,
    customerAccountId: account.number,
    otpCode: codeIn(mail),
    ...device,
  };
  expect((await api.post(`${TICKETS}/otp/auth`, body)).body).toMatchObject({
    requires2fa: false,
    userId: account.id,
  });
  expect(await api.post(`${TICKETS}/otp/auth`, body)).toMatchObject({
    status: 401,
    body: { requires2fa: true, requires2FA: true },
  });
});

test("the third wrong code kills the code", async () => {
  const account = await api.account();
  for (const [wrongTries, status] of [
    [2, 200],
    [3, 401],
  ]) {
    const code = await api.signInCode(account);
    await inParallel(wrongTries, () => api.authCode(account, otherCode(code)));
    expect((await api.authCode(account, code)).status).toBe(status);
  }
});

test("identifiers that name different accounts send nothing, and sign nobody in", async () => {
  const [victim, other] = await inParallel(2, () => api.account());
  for (const email of [other.email, newEmail()]) {
    expect((await api.post(`${TICKETS}/otp/request`, { userId: victim.id, email })).status).toBe(
      200,
    );
  }
  await letMailArrive();
  expect([await inbox(app, victim.email), await inbox(app, other.email)]).toEqual([[], []]);

  const otpCode = await api.signInCode(other);
  const mixed = { email: other.email, customerAccountId: victim.number, otpCode };
  expect((await api.post(`${TICKETS}/otp/auth`, mixed)).status).toBe(401);
  expect((await api.authCode(victim, otpCode)).status).toBe(401);
});

test("known, disabled and unknown addresses get the same replies, up to and at their limits", async () => {
  const [known, disabled] = await inParallel(2, () => api.account());
  await api.act(disabled, "DisableAccount");
  const unknown = { email: newEmail() };
  async function transcript(who) {
    const replies = [];
    for (let round = 0; round < 7; round += 1) {
      replies.push(...(await Promise.all([api.requestCode(who), api.requestReset(who)])));
      replies.push(...(await inParallel(4, () => api.authCode(who, "000000"))));
    }
    return replies.map(({ status, text }) => [status, text]);
  }
  const [expected, ...others] = await Promise.all([known, disabled, unknown].map(transcript));
  expect(others).toEqual([expected, expected]);
  expect(expected.slice(-6, -4).map(([status]) => status)).toEqual([429, 429]);
  expect([await inbox(app, disabled.email), await inbox(app, unknown.email)]).toEqual([[], []]);
});

test("a locked password does not stop it", async () => {
  const account = await api.account();
  await inParallel(5, () => api.login({ ...account, password: "wrong 1" }));
  expect((await api.signInByCode(account)).customerAccount.isLocked).toBe(true);
});

test("20 wrong codes stop it for a day, until an unlock or a reset", async () => {
  for (const lift of [
    (who) => api.setLocked(who, false),
    async (who) => api.reset(who, await api.resetToken(who), "another 1"),
  ]) {
    const account = await api.account();
    await api.signInCode(account);
    await api.authCode(account, "000000");
    await app.redis.incrby(`${codeKey(account, "sign-in")}:wrong`, 19);
    expect((await api.requestCode(account)).status).toBe(429);
    await lift(account);
    expect((await api.signInByCode(account)).userId).toBe(account.id);
  }
});

test("turned off, both routes are a 403, even with a code from before", async () => {
  const account = await api.account();
  const code = await api.signInCode(account);
  await api.configure({ isEmailOtpLoginAllowed: false });
  expect(statuses([await api.requestCode(account), await api.authCode(account, code)])).toEqual([
    403, 403,
  ]);
});

describe("the first proof of a mailbox", () => {
  const STRANGER = { fingerprint: "stranger" };
  const OWNER = { fingerprint: "owner" };
  const PROOFS = [
    ["code sign-in", (account, device) => api.signInByCode(account, device)],
    [
      "a reset",
      async (account, device) =>
        api.reset(account, await api.resetToken(account), "the owner's 1", device),
    ],
  ];

  test.each(PROOFS)("by %s drops all that whoever registered it had", async (_, prove) => {
    const account = await api.account(STRANGER);
    await setColumn(app, account, "phone", "+15555550100");
    await edit(app, "update devices set validated = true where shopper_id = $1", [account.id]);
    await prove(account, OWNER);

    expect((await api.current(account.ticket)).status).toBe(401);
    expect((await api.login(account, STRANGER)).status).toBe(401);
    expect(
      await app.sql("select phone, email_verified from shoppers where id = $1", [account.id]),
    ).toEqual([{ phone: null, email_verified: true }]);
    expect(
      await app.sql("select 1 from devices where shopper_id = $1 and password_mark is not null", [
        account.id,
      ]),
    ).toEqual([]);
    expect((await mailNumber(1, app, account.email, SUBJECTS.claimed)).text).toContain(
      "earlier password",
    );
  });

  test("drops nothing on a device that has logged in with the password, nor does a later proof", async () => {
    const account = await api.account(OWNER);
    await api.signInByCode(account, OWNER);
    await api.signInByCode(account, { fingerprint: "phone" });
    expect(statuses([await api.current(account.ticket), await api.login(account)])).toEqual([
      200, 200,
    ]);
    expect(await mailsAbout(SUBJECTS.claimed, app, account.email)).toEqual([]);
  });

  test.each([
    ["two callers without a fingerprint", undefined, () => {}],
    [
      "a device that knew only an earlier password",
      OWNER,
      (account) =>
        api.post(`${ACCOUNTS}/${account.number}/Change-Password`, {
          oldPassword: PASSWORD,
          newPassword: "later 22",
        }),
    ],
  ])("does not take %s for the same person", async (_, device, meanwhile) => {
    const account = await api.account(device);
    await meanwhile(account);
    await api.signInByCode(account, device);
    expect(await app.sql("select password_hash from shoppers where id = $1", [account.id])).toEqual(
      [{ password_hash: null }],
    );
  });

  test("drops nothing while verification is off, and is still the first once it is on", async () => {
    const account = await api.account(STRANGER);
    await withSettings(app, { emailVerification: false }, async () => {
      await api.signInByCode(account, OWNER);
      expect((await api.current(account.ticket)).status).toBe(200);
    });
    await api.signInByCode(account, OWNER);
    expect((await api.current(account.ticket)).status).toBe(401);
  });

  test("leaves an owner who can set a password, but only just after signing in", async () => {
    const account = await api.account();
    const ticket = await api.signInByCode(account);
    const setPassword = (claims) =>
      api.post(
        `${ACCOUNTS}/${account.number}/Change-Password`,
        { newPassword: "mine now 1" },
        claims,
      );
    expect(
      (await slas(app).profile({ ...account, tokens: { access_token: ticket.accessToken } })).body
        .hasPassword,
    ).toBe(false);
    expect((await setPassword(undefined)).status).toBe(400);

    const key = `session:{${ticket.refreshToken.split(".")[0]}}`;
    const stored = JSON.parse(await app.redis.hget(key, "session"));
    await app.redis.hset(
      key,
      "session",
      JSON.stringify({ ...stored, origin: { ...stored.origin, at: Date.now() - 16 * 60_000 } }),
    );
    expect((await setPassword(ticket.accessToken)).body.errorCode).toBe("RECENT_LOGIN_REQUIRED");

    expect((await setPassword((await api.signInByCode(account)).accessToken)).status).toBe(200);
    const again = (await api.login({ ...account, password: "mine now 1" })).body;
    expect((await setPassword(again.accessToken)).status).toBe(400);
  });
});

test("the owner gets one mail for each new device, but none for the first", async () => {
  const account = await api.account({ fingerprint: "first" });
  const userAgent = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0 <b>";
  for (const fingerprint of ["first", "second", "second"]) {
    await api.post(
      TICKETS,
      { username: account.email, password: PASSWORD, fingerprint },
      undefined,
      { "user-agent": userAgent },
    );
  }
  await letMailArrive();
  expect(await inbox(app, account.email)).toMatchObject([
    { text: expect.stringContaining("before: Firefox on Linux.") },
  ]);
});
