import type { Sandbox } from "./controls";
import type { NewShopper, Settings } from "./types";

export type OneTest = {
  sandbox: Sandbox;
  /** The shoppers that the test has created or asked about. */
  logins: Set<string>;
  undo: () => Promise<void>;
};

/** The same controls, which remember what one test has done with them. */
export function forOneTest(shared: Sandbox): OneTest {
  const logins = new Set<string>();
  const faults: string[] = [];
  let earlierSettings: Partial<Settings> = {};
  const noted = (login: string): string => (logins.add(login), login);

  const sandbox: Sandbox = {
    ...shared,
    createShopper: (async (details?: NewShopper) => {
      const shopper = await shared.createShopper(details);
      noted(shopper.email);
      return shopper;
    }) as Sandbox["createShopper"],
    nextCode: (to, ...rest) => shared.nextCode(noted(to), ...rest),
    nextMessage: (to, ...rest) => shared.nextMessage(noted(to), ...rest),
    expire: (login, what) => shared.expire(noted(login), what),
    async fail(fault) {
      const id = await shared.fail(fault);
      faults.push(id);
      if (fault.login) noted(fault.login);
      return id;
    },
    async setSettings(change) {
      const before = Object.entries(await shared.settings()).filter(([name]) => name in change);
      const after = await shared.setSettings(change);
      earlierSettings = { ...Object.fromEntries(before), ...earlierSettings };
      return after;
    },
    async reset() {
      await shared.reset();
      earlierSettings = {};
    },
    stop: () =>
      Promise.reject(new Error("The next test needs this sandbox. It stops with its worker")),
  };

  async function undo(): Promise<void> {
    await Promise.all(faults.map(shared.removeFault));
    if (Object.keys(earlierSettings).length > 0) await shared.setSettings(earlierSettings);
  }
  return { sandbox, logins, undo };
}
