import { expect, test } from "vitest";
import { appForFile } from "../support/app-for-file";
import { formBrowser } from "../support/form-browser";
import { codeIn, nextMail, SUBJECTS } from "../support/inbox";
import { scoped } from "../support/otp";
import { newEmail, PASSWORD } from "../support/people";
import { slas } from "../support/slas";

const app = appForFile();

test("deleting an account removes the failed deliveries to its earlier addresses, and nobody else's", async () => {
  const api = slas(app);
  const [shopper, stranger, email] = [await api.shopper(), newEmail(), newEmail()];
  // As the first release stored them, or as they are for a guest: with no owner.
  for (const address of [shopper.email, stranger])
    await app.sql(
      "insert into failed_deliveries values ($1, now(), 'verify-email', $1, 'No', true)",
      [address],
    );
  expect(
    (await api.patch(shopper, { email, login: email, currentPassword: PASSWORD })).status,
  ).toBe(200);

  const moved = { ...shopper, email, login: email };
  await scoped(app).verifyEmail(moved);
  const browser = formBrowser(app);
  await browser.logIn(moved);
  const mail = await nextMail(SUBJECTS.confirm, app, email, () =>
    browser.submit("/confirm/data", "Send me a code"),
  );
  await browser.submit("/confirm/data", "Continue", { code: codeIn(mail) });
  await browser.submit("/account/data", "Delete account", { sure: "on" });
  expect(await app.sql("select destination from failed_deliveries")).toEqual([
    { destination: stranger },
  ]);
});
