import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, expect, test } from "vitest";
import { codeIn } from "../support/inbox";
import { slas } from "../support/slas";
import { ownAppForFile } from "../support/app-for-file";

const received = [];
/** The reply codes for the next recipients. When it is empty, all are accepted. */
const refusals = [];

const smtp = new SMTPServer({
  allowInsecureAuth: true,
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  onAuth: ({ username, password }, _, done) =>
    username === "shop" && password === "p@ss"
      ? done(null, { user: username })
      : done(new Error("No")),
  onRcptTo: (_address, _session, done) =>
    done(
      refusals.length
        ? Object.assign(new Error("Refused"), { responseCode: refusals.shift() })
        : null,
    ),
  async onData(stream, { envelope }, done) {
    const recipients = envelope.rcptTo.map(({ address }) => address);
    received.push(Object.assign(await simpleParser(stream), { recipients }));
    done();
  },
});
await once(smtp.listen(0, "127.0.0.1"), "listening");
afterAll(() => smtp.close());

const app = ownAppForFile(() => ({
  SMTP_URL: `smtp://shop:p%40ss@127.0.0.1:${smtp.server.address().port}`,
  MAIL_FROM: "Oakum <shop@example.com>",
}));

async function deliver(details) {
  const api = slas(app);
  const shopper = await api.shopper(details);
  received.length = 0;
  await api.requestOtp(shopper);
  await expect.poll(() => received).toHaveLength(1);
  return { api, shopper, mail: received[0] };
}

test("delivers text and HTML, after a temporary refusal", async () => {
  refusals.push(451);
  const { api, shopper, mail } = await deliver();
  expect(mail).toMatchObject({
    recipients: [shopper.email],
    subject: "Your Oakum verification code",
  });
  expect(mail.from.value).toEqual([{ name: "Oakum", address: "shop@example.com" }]);
  expect(mail.html).toContain(codeIn(mail));
  expect((await api.verifyOtp(shopper, codeIn(mail))).status).toBe(204);
});

test.each(["robin+shop@example.com", "o'neil@example.com", "robin@bücher.example"])(
  "delivers to %s",
  async (email) => {
    expect((await deliver({ email })).mail.recipients).toEqual([email]);
  },
);

test("a line break in a name adds no header or recipient", async () => {
  const { shopper, mail } = await deliver({ firstName: "Zoë\r\nBcc: spy@example.com" });
  expect(mail.recipients).toEqual([shopper.email]);
  expect(mail.headers.has("bcc")).toBe(false);
  expect(mail.text).toContain("Hello Zoë Bcc: spy@example.com,");
});

test("gives up on a mailbox that does not exist", async () => {
  refusals.push(550);
  const api = slas(app);
  await api.requestOtp(await api.shopper());
  await expect.poll(() => app.output()).toMatch(/550 at RCPT TO","msg":"Delivery dropped/);
});
