import fc from "fast-check";
import { expect, test } from "vitest";
import { reply, slas } from "../support/slas";
import { appForFile } from "../support/app-for-file";

const app = appForFile(() => ({ RATE_LIMIT_ALLOWLIST: "2001:db8::/32" }));
const FORM = { "content-type": "application/x-www-form-urlencoded" };

test("an unknown organization or route is a 404 in the API's own shape", async () => {
  const api = slas(app);
  const elsewhere = (url) => url.replace("f_ecom_demo_dev", "f_ecom_other");
  for (const url of [`${elsewhere(api.oauth)}/jwks`, `${api.oauth}/nothing`]) {
    expect(await api.send(url)).toMatchObject({
      status: 404,
      body: { status_code: "404 NOT_FOUND" },
    });
  }
  for (const url of [`${elsewhere(api.customers)}/abc`, `${api.customers}/abc/nothing`]) {
    expect(await api.send(url)).toMatchObject({
      status: 404,
      body: { title: "Resource Not Found" },
    });
  }
});

test("a body over 64 KiB is a 413, with or without Content-Length", async () => {
  const api = slas(app);
  const padded = (bytes) => "pad=".padEnd(bytes, "x");
  const post = (url, body) =>
    fetch(url, { method: "POST", headers: FORM, body, duplex: "half" }).then(reply);
  expect((await post(`${api.oauth}/token`, padded(65_536))).status).toBe(400);
  for (const url of [`${api.oauth}/token`, api.customers, `${app.url}/login`]) {
    expect((await post(url, padded(65_537))).status).toBe(413);
    expect((await post(url, padded(5_000_000))).status).toBe(413);
  }
  expect((await post(`${api.oauth}/token`, new Blob([padded(5_000_000)]).stream())).status).toBe(
    413,
  );
});

test.each([
  [
    { "content-type": "application/json" },
    "{}",
    "Content-Type must be application/x-www-form-urlencoded.",
  ],
  [FORM, "grant_type=a&grant_type=b", "A parameter was sent more than once."],
  [FORM, Buffer.from([0x61, 0x3d, 0xff]), "The body must be UTF-8."],
])("a body that cannot be read says why: %j %s", async (headers, body, message) => {
  const api = slas(app);
  expect(
    await api.send(`${api.oauth}/token`, null, { method: "POST", headers, body }),
  ).toMatchObject({ status: 400, body: { message } });
});

test("no value in any field causes a 5xx", async () => {
  const api = slas(app);
  const shopper = await api.shopper();
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("\0", "\ud800", "__proto__", "%", "a@\0.com"),
  );
  const inField = (value, ...names) =>
    fc.tuple(fc.constantFrom(...names), value).map(([name, given]) => ({ [name]: given }));
  const customer = inField(
    fc.oneof(text, fc.jsonValue({ maxDepth: 1 })),
    "login",
    "email",
    "firstName",
    "lastName",
    "phoneMobile",
  );
  const calls = fc.oneof(
    fc.tuple(
      fc.constant((fields) => api.authorize(fields)),
      inField(text, "client_id", "state", "scope", "usid", "redirect_uri"),
    ),
    fc.tuple(
      fc.constant((fields) => api.exchange("x", fields)),
      inField(text, "code", "grant_type", "dnt", "code_verifier"),
    ),
    fc.tuple(
      fc.constant((fields) => api.refresh(fields)),
      inField(text, "refresh_token"),
    ),
    fc.tuple(
      fc.constant((fields) => api.requestOtp(shopper, fields)),
      inField(text, "user_id", "email", "locale"),
    ),
    fc.tuple(
      fc.constant((code) => api.verifyOtp(shopper, code)),
      text,
    ),
    fc.tuple(
      fc.constant((fields) => api.register(fields)),
      customer,
    ),
    fc.tuple(
      fc.constant((fields) => api.patch(shopper, fields)),
      fc.oneof(customer, fc.jsonValue({ maxDepth: 1 })),
    ),
  );
  await fc.assert(
    fc.asyncProperty(calls, async ([call, input]) => (await call(input)).status < 500),
  );
});
