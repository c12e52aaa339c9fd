import { inbox } from "@/tests/support/inbox";
import { otherCode } from "@/tests/support/people";
import { slas } from "@/tests/support/slas";
import { expect, test } from "./fixtures";
import { postTwice } from "./posting";

test("a refused form keeps all but the password, and moves focus to the error", async ({
  app,
  shop,
}) => {
  await shop.open("/register");
  await shop.fillRegistration({ firstName: "Zoë", email: "zoe@example", password: "short" });
  await shop.button("Create account").click();
  await expect(shop.field("Email")).toHaveAccessibleDescription(/like name@example.com/);
  await expect(shop.field("Password")).toHaveAccessibleDescription(/^Use at least 6/);
  await expect(shop.field("Email")).toBeFocused();
  await expect(shop.field("First name")).toHaveValue("Zoë");
  await expect(shop.field("Email")).toHaveValue("zoe@example");
  await expect(shop.field("Password")).toHaveValue("");

  await shop.fillRegistration({ email: (await slas(app).account()).email });
  await shop.button("Create account").click();
  await expect(shop.field("Email")).toHaveAccessibleDescription(
    "An account already uses this address.",
  );
});

test("a password that is corrected at once logs in", async ({ app, shop }) => {
  const account = await slas(app).account({ password: ` pä:ss €${"x".repeat(90)}1 ` });
  await shop.open("/login");
  await shop.logIn({ ...account, password: account.password.trim() });
  await expect(shop.alert).toHaveText(/do not match/);
  await expect(shop.alert).toBeFocused();
  await expect(shop.field("Email")).toHaveValue(account.email);
  await shop.logIn(account);
  await shop.expectAccountPage();
});

test("the storefront waits out SLAS's 409 @once", async ({ app, shop }) => {
  const api = slas(app);
  const account = await api.account();
  await shop.open("/login");
  await shop.field("Email").fill(account.email);
  await shop.field("Password").fill(account.password);
  const logged = app.output().length;
  await Promise.all([api.login(account), shop.button("Log in").press("Enter")]);
  await shop.expectAccountPage();
  expect(app.output().slice(logged)).toContain('"status":409');
});

test("a double click, or auto-submit with Enter, sends one request @js", async ({
  page,
  app,
  shop,
}) => {
  const posts = [];
  page.on(
    "request",
    (request) => request.method() === "POST" && posts.push(new URL(request.url()).pathname),
  );
  await shop.open("/register");
  const { email } = await shop.fillRegistration();
  await shop.button("Create account").dblclick();
  await shop.enterCode(await shop.codeNumber(1, email));
  await shop.expectVerified();
  expect(posts).toEqual(["/register", "/verify"]);
  expect(await inbox(app, email)).toHaveLength(1);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a form that is posted twice acts once, and both posts get the same answer @once", async ({
    page,
    app,
    shop,
  }) => {
    const destinations = async () =>
      (await postTwice(page)).map((response) => response.headers().location);
    await shop.open("/register");
    const { email } = await shop.fillRegistration();
    expect(await destinations()).toEqual(["/verify", "/verify"]);

    const code = await shop.codeNumber(1, email);
    await shop.open("/verify");
    await shop.codeField.fill(otherCode(code));
    for (const response of await postTwice(page))
      expect(await response.text()).toContain("4 tries left");
    await shop.codeField.fill(code);
    expect(await destinations()).toEqual(Array(2).fill("/account?notice=verified"));
    expect(await inbox(app, email)).toHaveLength(1);
  });
});

test("the forms work while the scripts have not loaded yet @once", async ({ app, page, shop }) => {
  await page.route("**/*.js", (route) => route.abort());
  await page.goto(`${app.url}/register`);
  const { email } = await shop.fillRegistration();
  await shop.button("Create account").click();
  await shop.expectHeading("Check your email");
  await shop.enterCode(await shop.codeNumber(1, email));
  await shop.expectVerified();
});

test("the code field is one input that suits autofill, paste and translation @once", async ({
  page,
  shop,
}) => {
  await shop.register();
  await expect(page.getByRole("textbox")).toHaveCount(1);
  await expect(shop.codeField).toHaveAttribute("autocomplete", "one-time-code");
  await expect(shop.codeField).toHaveAttribute("inputmode", "numeric");
  await expect(shop.codeField).toHaveAttribute("translate", "no");
  await expect(shop.codeField).not.toHaveAttribute("maxlength");
});

test("markup in a name stays text, on pages and in the mail @once", async ({ page, shop }) => {
  const firstName = "<b>Zoë</b> {{ code }}";
  const { email } = await shop.register({ firstName });
  await shop.open("/account");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(`Hello, ${firstName}`);
  await shop.open(`/inbox?to=${email}`);
  await expect(page.frameLocator("iframe").getByText(`Hello ${firstName},`)).toBeVisible();
});

test("the password can be shown @once", async ({ shop }) => {
  await shop.open("/login");
  await expect(shop.field("Password")).toHaveAttribute("type", "password");
  await shop.button("Show password").click();
  await expect(shop.field("Password")).toHaveAttribute("type", "text");
});
