import { codeIn, nextMail, SUBJECTS } from "@/tests/support/inbox";
import { scoped } from "@/tests/support/otp";
import { newEmail } from "@/tests/support/people";
import { slas } from "@/tests/support/slas";
import { expect } from "./fixtures";

export const ADDRESS = {
  "Full name": "Robin Hale",
  "Street and number": "12 Quay Street",
  "Town or city": "Portland",
  "Postal code": "04101",
};

export async function loggedIn(shop, app, { isVerified = true } = {}) {
  const shopper = await slas(app).shopper();
  if (isVerified) await scoped(app).verifyEmail(shopper);
  await shop.open("/login");
  await shop.logIn(shopper);
  await shop.expectAccountPage();
  return shopper;
}

export async function add(shop, ...slugs) {
  for (const slug of slugs) {
    await shop.open(`/products/${slug}`);
    await shop.button("Add to cart").click();
    await shop.expectText("is in your cart.");
  }
}

export async function fillCheckout(shop, fields) {
  await shop.open("/checkout");
  for (const [label, value] of Object.entries({ ...ADDRESS, ...fields }))
    await shop.field(label).fill(value);
}

/** Presses Continue, and returns the code that this sends. */
export async function continueToCode(shop, app, email, subject = SUBJECTS.verification) {
  const mail = await nextMail(subject, app, email, () => shop.button("Continue").click());
  await expect(shop.codeField).toBeVisible();
  return codeIn(mail);
}

/** A guest with a mug in the cart, on the review page. */
export async function reviewAsGuest(shop, app, fields) {
  const email = fields?.Email ?? newEmail();
  await add(shop, "morning-mug");
  await fillCheckout(shop, { ...fields, Email: email });
  await shop.enterCode(await continueToCode(shop, app, email));
  await shop.expectHeading("Review your order");
  return email;
}

/** Returns the order's number. */
export async function placeOrder(shop) {
  await shop.button("Place order").click();
  await shop.expectHeading("Thank you for your order");
  return shop.page.url().match(/orders\/(\d+)/)[1];
}

export function ordersTo(app, email) {
  return app.sql("select * from orders where email = $1", [email]);
}
