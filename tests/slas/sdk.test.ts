import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { codeIn, mailNumber } from "../support/inbox";
import { newEmail, otherCode } from "../support/people";
import { appForFile } from "../support/app-for-file";

// The package's ESM entry does not load on Node 20.
const { helpers, ShopperCustomers, ShopperLogin } = createRequire(import.meta.url)(
  "commerce-sdk-isomorphic",
);

const app = appForFile();
const password = "pä:ss w0rd €";
const as = (tokens) => ({ headers: { authorization: `Bearer ${tokens.access_token}` } });

function sdk({ id: clientId, secret: clientSecret }) {
  const { organizationId, channelId: siteId, redirectUri: redirectURI } = app.credentials.slas;
  const config = {
    proxy: app.url,
    throwOnBadResponse: true,
    parameters: { clientId, organizationId, siteId, shortCode: "local" },
  };
  const slasClient = new ShopperLogin(config);
  const customers = new ShopperCustomers(config);

  async function signUp(guest) {
    const email = newEmail();
    const customer = { login: email, email, firstName: "Robin", lastName: "Hale" };
    await customers.registerCustomer({ ...as(guest), body: { customer, password } });
    const credentials = { username: email, password, clientSecret };
    const tokens = await helpers.loginRegisteredUserB2C({
      slasClient,
      credentials,
      parameters: { redirectURI, usid: guest.usid },
    });
    return { email, tokens, credentials };
  }
  const getCustomer = (tokens) =>
    customers.getCustomer({ ...as(tokens), parameters: { customerId: tokens.customer_id } });
  const refresh = (tokens) =>
    helpers.refreshAccessToken({
      slasClient,
      parameters: { refreshToken: tokens.refresh_token },
      credentials: { clientSecret },
    });
  async function expectLogOut(tokens) {
    await helpers.logout({
      slasClient,
      parameters: { accessToken: tokens.access_token, refreshToken: tokens.refresh_token },
    });
    await expect(getCustomer(tokens)).rejects.toMatchObject({ response: { status: 401 } });
    await expect(refresh(tokens)).rejects.toMatchObject({ response: { status: 400 } });
  }
  return { slasClient, redirectURI, signUp, getCustomer, refresh, expectLogOut };
}

test("a private client registers, logs in, verifies the address, refreshes and logs out", async () => {
  const { privateClient, channelId } = app.credentials.slas;
  const { slasClient, signUp, getCustomer, refresh, expectLogOut } = sdk(privateClient);
  const guest = await helpers.loginGuestUserPrivate({
    slasClient,
    parameters: {},
    credentials: { clientSecret: privateClient.secret },
  });
  const { email, tokens } = await signUp(guest);
  expect(await getCustomer(tokens)).toMatchObject({ email, emailVerified: null });

  const names = { client_id: privateClient.id, channel_id: channelId, user_id: email };
  await slasClient.requestOtp({ ...as(tokens), body: { ...names, mode: "email" } });
  const code = codeIn(await mailNumber(1, app, email));
  const verify = (pwd_action_token) =>
    slasClient.verifyOtp({ ...as(tokens), body: { ...names, pwd_action_token } });
  await expect(verify(otherCode(code))).rejects.toMatchObject({ response: { status: 401 } });
  await verify(code);

  const refreshed = await refresh(tokens);
  expect(await getCustomer(refreshed)).toMatchObject({ emailVerified: true });
  await expectLogOut(refreshed);
});

test("a public client registers, logs in, refreshes and logs out", async () => {
  const { slasClient, redirectURI, signUp, getCustomer, refresh, expectLogOut } = sdk(
    app.credentials.slas.publicClient,
  );
  const guest = await helpers.loginGuestUser({ slasClient, parameters: { redirectURI } });
  const { email, tokens, credentials } = await signUp(guest);
  expect(tokens.usid).toBe(guest.usid);

  const refreshed = await refresh(tokens);
  expect(refreshed.refresh_token).not.toBe(tokens.refresh_token);
  expect(await getCustomer(refreshed)).toMatchObject({ email, firstName: "Robin" });
  await expectLogOut(refreshed);

  await sleep(1000);
  const wrong = {
    slasClient,
    credentials: { ...credentials, password: "wrong 1" },
    parameters: { redirectURI },
  };
  await expect(helpers.loginRegisteredUserB2C(wrong)).rejects.toMatchObject({
    response: { status: 401 },
  });
});
