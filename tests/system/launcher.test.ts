import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { shopEnvironment } from "@/scripts/launcher/launch";
import { freePort } from "@/scripts/launcher/processes";
import { launch, remove, startApp, temporaryFolder } from "../support/app";
import { startPostgres } from "../support/postgres-server";
import { inParallel, slas, statuses } from "../support/slas";
import { storefrontNext } from "../support/storefront-next";

const folder = temporaryFolder();
afterAll(() => remove(folder));

const isFree = (port) =>
  freePort(Number(port)).then(
    () => true,
    () => false,
  );

describe("with only a DATA_DIR", () => {
  const DATA_DIR = join(folder, "shop data");
  const read = (file) => readFileSync(join(DATA_DIR, file), "utf8");
  const redisPort = () => read("redis/redis.conf").match(/^port (\d+)/m)[1];
  function query(statement) {
    const pool = new pg.Pool({ connectionString: read("postgres.url") });
    return pool.query(statement).finally(() => pool.end());
  }
  let app;
  beforeAll(async () => void (app = await startApp({ DATA_DIR })));
  afterAll(() => app.stop());

  test("the first start prints the addresses, and writes secrets that only its user can read", async () => {
    for (const path of ["/inbox", "/admin"]) expect(app.output()).toContain(app.url + path);
    expect((await fetch(`${app.url}/api/health`)).status).toBe(200);
    for (const file of ["credentials.json", "secrets.json"]) {
      expect(statSync(join(DATA_DIR, file)).mode & 0o777).toBe(0o600);
    }
    const [id, secret] = [
      expect.stringMatching(/^[\da-f-]{36}$/),
      expect.stringMatching(/^[\w-]{43}$/),
    ];
    expect(app.credentials).toEqual({
      baseUrl: app.url,
      slas: {
        organizationId: "f_ecom_demo_dev",
        channelId: "RefArch",
        redirectUri: `${app.url}/callback`,
        privateClient: { id, secret },
        publicClient: { id },
        unscopedClient: { id, secret },
      },
      kibo: { tenantId: 1, siteId: 1, clientId: id, sharedSecret: secret },
      otp: { tenantToken: secret },
      admin: { email: expect.stringContaining("@"), password: secret },
    });
  });

  test("Storefront Next's client registers, verifies and edits a profile", async () => {
    const shop = storefrontNext(app);
    expect((await shop.registerAndVerify()).emailVerified).toBe(true);
    expect((await shop.update({ birthday: "1990-12-31" })).birthday).toBe("1990-12-31");
    await expect(shop.update({ note: "x".repeat(9000) })).rejects.toMatchObject({ status: 400 });
  });

  test("the embedded Postgres keeps the on-disk version of earlier releases", () => {
    expect(read("postgres/PG_VERSION")).toBe("19\n");
  });

  test("the embedded Postgres serves parallel requests", async () => {
    const api = slas(app);
    const shopper = await api.shopper();
    expect(statuses(await inParallel(50, () => api.profile(shopper)))).toEqual(Array(50).fill(200));
  });

  test("the embedded Postgres keeps the queries of several connections apart", async () => {
    const pool = new pg.Pool({ connectionString: read("postgres.url"), max: 5 });
    const echoes = await inParallel(500, (index) => pool.query("select $1::int as echo", [index]));
    await pool.end();
    expect(echoes.map(({ rows }) => rows[0].echo)).toEqual([...echoes.keys()]);
  });

  test("the admin command works while the app runs and while it does not, and a deleted admin stays deleted", async () => {
    const addAdmin = async (email) => (await launch({ DATA_DIR }, ["admin", email])).output();
    expect(await addAdmin("running@example.com")).toMatch(/Password: [\w-]{43}/);
    await query("delete from admins where email = 'admin@example.com'");
    await app.stop();
    expect(await addAdmin("Stopped@Example.com")).toMatch(/Password: [\w-]{43}/);
    expect(await addAdmin("nobody")).toContain("Give one email address");

    app = await startApp({ DATA_DIR });
    const { rows } = await query("select email from admins order by email");
    expect(rows.map(({ email }) => email)).toEqual(["running@example.com", "stopped@example.com"]);
  });

  test("a second copy needs its own DATA_DIR and PORT, and then runs beside the first", async () => {
    const other = join(folder, "other");
    expect((await launch({ DATA_DIR })).output()).toMatch(/DATA_DIR is in use by process \d+/);
    expect((await launch({ DATA_DIR: other, PORT: app.port })).output()).toContain(
      `PORT ${app.port} is in use`,
    );

    const second = await startApp({ DATA_DIR: other });
    onTestFinished(() => second.stop());
    const shopper = await slas(app).shopper();
    expect((await slas(second).profile(shopper)).status).toBe(401);
    expect((await slas(second).register({ email: shopper.email })).status).toBe(200);
  });

  test.each([
    ["SIGINT", 0],
    ["SIGKILL", null],
  ])(
    "%s leaves nothing running, and accounts, sessions and codes are there at the next start",
    async (signal, status) => {
      const shopper = await slas(app).shopper();
      const code = await slas(app).codeFor(shopper);
      const { privateClient } = app.credentials.slas;
      expect(await app.stop(signal)).toBe(status);
      expect([await isFree(app.port), await isFree(redisPort())]).toEqual([true, true]);

      app = await startApp({ DATA_DIR });
      expect(app.output()).not.toMatch(/Installing|Building|Downloading|Warning/);
      expect(app.credentials.slas).toMatchObject({
        privateClient,
        redirectUri: `${app.url}/callback`,
      });
      const api = slas(app);
      expect((await api.verifyOtp(shopper, code)).status).toBe(204);
      expect(await api.emailVerified(await api.signIn(shopper))).toBe(true);
    },
  );
});

test.each([
  [async () => ({ OTP_TTL_SECONDS: "soon" }), /OTP_TTL_SECONDS must be a whole number/],
  [async () => ({ APP_URL: "https://shop.example" }), /APP_URL is not loopback.*demo inbox/],
  [
    async () => ({ REDIS_URL: `redis://127.0.0.1:${await freePort()}` }),
    /REDIS_URL does not work: .*ECONNREFUSED/,
  ],
  [
    async () => ({ DATABASE_URL: `postgres://127.0.0.1:${await freePort()}/x` }),
    /DATABASE_URL does not work: .*ECONNREFUSED/,
  ],
])("a bad setting stops the start with a line that names it (%#)", async (settings, message) => {
  const app = await launch({ DATA_DIR: join(folder, "refused"), ...(await settings()) });
  expect(await app.exited).toBe(1);
  expect(app.output()).toMatch(message);
  expect(app.output()).not.toMatch(/^\s+at /m);
});

test("a damaged secrets file is reported and left as it is", async () => {
  const DATA_DIR = temporaryFolder();
  onTestFinished(() => remove(DATA_DIR));
  writeFileSync(join(DATA_DIR, "secrets.json"), "{");
  expect((await launch({ DATA_DIR })).output()).toContain("secrets.json is damaged");
  expect(readFileSync(join(DATA_DIR, "secrets.json"), "utf8")).toBe("{");
});

test("Next.js leaves the settings as the launcher has read them", () => {
  writeFileSync(join(folder, ".env"), "CODE_KEY=pa$word\n");
  writeFileSync(join(folder, ".env.local"), "PORT=1\n");
  const script = `require("@next/env").loadEnvConfig(process.argv[1]);
    console.log(process.env.CODE_KEY, process.env.PORT)`;
  const read = (env) =>
    `${execFileSync(process.execPath, ["-e", script, folder], { env: { ...env, CODE_KEY: "pa$word", PORT: undefined } })}`;
  expect([read({}), read(shopEnvironment("start"))]).toEqual(["pa 1\n", "pa$word undefined\n"]);
});

test("two copies can migrate one empty database at once", async () => {
  const postgres = await startPostgres();
  const apps = await inParallel(2, (index) =>
    launch({ DATA_DIR: join(folder, `twin-${index}`), DATABASE_URL: postgres.url }),
  );
  await Promise.all(apps.map((app) => app.stop()));
  await postgres.stop();
  expect(apps.map(({ isReady }) => isReady)).toEqual([true, true]);
  // Each has generated secrets of its own, which the later one sees.
  expect(apps.flatMap((app) => app.output().match(/Warning: .*?\./g) ?? [])).toEqual([
    "Warning: the last start on this database had another AUTH_SECRET, CODE_KEY, SIGNING_KEY.",
  ]);
});

test.each([
  [["--prot", "4000"], "Unknown option '--prot'"],
  [["--port"], "argument missing"],
  [["--port", "80a"], "--port must be a whole number"],
  [["--data-dir", ""], "--data-dir must name a folder"],
  [["strat"], "Unknown command strat"],
  [["start", "4000"], "Unknown argument 4000"],
  [["keys", "roll"], "keys takes rotate, retire, or nothing"],
  [["keys", "rotate"], "There is no"],
])("the command line %j is refused with its cause", async (args, message) => {
  const app = await launch({ DATA_DIR: join(folder, "unused") }, args);
  expect([await app.exited, app.output()]).toEqual([1, expect.stringContaining(message)]);
});

test(
  "npm run dev serves the shop, and Storefront Next's client too",
  { timeout: 300_000 },
  async () => {
    const app = await launch({ DATA_DIR: join(folder, "dev") }, ["dev"]);
    onTestFinished(() => app.stop());
    expect(app.isReady, app.output()).toBe(true);
    expect(await (await fetch(`${app.url}/login`)).text()).toContain("Email me a code");
    const credentials = JSON.parse(readFileSync(join(folder, "dev", "credentials.json"), "utf8"));
    expect((await storefrontNext({ ...app, credentials }).registerAndVerify()).emailVerified).toBe(
      true,
    );
  },
);
