import { expect, test } from "vitest";
import { slas } from "../support/slas";
import { appForFile } from "../support/app-for-file";

const app = appForFile();
const health = async () => (await fetch(`${app.url}/api/health`)).status;

test.each([
  {
    fault: "Redis is frozen",
    begin: () => process.kill(app.redisServer.pid, "SIGSTOP"),
    end: () => process.kill(app.redisServer.pid, "SIGCONT"),
  },
  {
    fault: "Postgres is stopped",
    begin: () => app.postgres.halt(),
    end: () => app.postgres.start(),
  },
])(
  "while $fault every answer is a 503, and afterwards the code still works",
  async ({ begin, end }) => {
    const api = slas(app);
    const shopper = await api.shopper();
    const code = await api.codeFor(shopper);

    const account = await api.account();

    await begin();
    const calls = [
      api.verifyOtp(shopper, code),
      api.requestOtp(shopper),
      api.login(account),
      api.refresh(shopper.tokens),
      api.profile(shopper),
    ];
    const [healthStatus, ...replies] = await Promise.all([health(), ...calls]).finally(end);

    expect(healthStatus).toBe(503);
    expect(replies.map(({ status, headers }) => [status, headers.has("retry-after")])).toEqual(
      Array(5).fill([503, true]),
    );
    await expect.poll(health).toBe(200);
    await expect.poll(async () => (await api.verifyOtp(shopper, code)).status).toBe(204);
    expect(await api.codeFor(shopper)).toHaveLength(8);
  },
);

test("while Redis is stopped every answer is a 503", async () => {
  const api = slas(app);
  const shopper = await api.shopper();
  await app.redisServer.stop();
  const replies = [await api.requestOtp(shopper), await api.login(shopper), await api.authorize()];
  expect([await health(), ...replies.map(({ status }) => status)]).toEqual([503, 503, 503, 503]);
});
