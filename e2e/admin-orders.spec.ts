import { newEmail } from "@/tests/support/people";
import { expect, test } from "./fixtures";

test("the console finds an order by its address or number, and shows it @js", async ({
  admin,
  sandbox,
}) => {
  const { email: login } = await sandbox.createShopper();
  const items = [{ productId: "water-jug-cork", quantity: 2 }];
  const { orderNo } = await sandbox.createOrder({
    login,
    items,
    address: { lastName: "<b>Hale</b>" },
  });
  const guests = await sandbox.createOrder({ login: newEmail() });

  await admin.open("/admin/orders");
  await expect(admin.link(`Order ${guests.orderNo}`)).toBeVisible();
  for (const q of [login.toUpperCase(), orderNo]) {
    await admin.open(`/admin/orders?${new URLSearchParams({ q })}`);
    await admin.expectText("1 found. Page 1 of 1.");
  }
  await admin.link(`Order ${orderNo}`).click();
  await admin.expectHeading(`Order ${orderNo}`);
  for (const text of ["With a cork lid", "$128", "Robin <b>Hale</b>", "Pay on delivery", login])
    await expect(admin.page.getByRole("main")).toContainText(text);
});
