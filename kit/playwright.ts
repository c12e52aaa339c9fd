// otp-storefront/playwright
import { dirname, resolve } from "node:path";
import {
  test as base,
  expect,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  type TestType,
} from "@playwright/test";
import { forOneTest } from "./one-test";
import { attachLog } from "./report";
import {
  connectSandbox,
  SandboxError,
  startSandbox,
  type Sandbox,
  type Shopper,
  type StartOptions,
} from "./sandbox";

export { expect };

export type SandboxFixtures = {
  /** Faults and settings that a test sets through it are undone when the test ends. */
  sandbox: Sandbox;
  /** New for each test, with a password and an address that is not verified. */
  shopper: Shopper;
};

/** For `defineConfig<SandboxOptions>()`. */
export type SandboxOptions = {
  /** With `dataDir`, all workers share the instance that runs on it. Otherwise each starts its own. */
  sandboxOptions: StartOptions;
};

/** Several first starts may share few cores, and a machine without Redis downloads it. */
const START_TIMEOUT_MS = 300_000;

/** Paths start at the configuration's folder, as those of `webServer` do. */
function open({ dataDir, ...forStart }: StartOptions, configFile?: string): Promise<Sandbox> {
  const fromConfig = (path: string): string =>
    resolve(configFile ? dirname(configFile) : ".", path);
  const { seed } = forStart;
  if (dataDir === undefined)
    return startSandbox({ ...forStart, seed: typeof seed === "string" ? fromConfig(seed) : seed });
  const [other] = Object.keys(forStart);
  if (!other) return connectSandbox({ dataDir: fromConfig(dataDir) });
  throw new Error(
    `sandboxOptions.dataDir names a running instance, so it cannot go with ${other}. Give that to the command which starts it`,
  );
}

/** Ctrl-C reaches the instance too. */
function unlessStopped(error: unknown): void {
  if (!(error instanceof SandboxError && error.code === "unreachable")) throw error;
}

export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & SandboxFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions & SandboxOptions
> = base.extend<SandboxFixtures, SandboxOptions & { _sandboxInstance: Sandbox }>({
  sandboxOptions: [{}, { scope: "worker", option: true }],

  _sandboxInstance: [
    async ({ sandboxOptions }, provide, { config }) => {
      const instance = await open(sandboxOptions, config.configFile);
      await provide(instance);
      await instance.stop();
    },
    { scope: "worker", timeout: START_TIMEOUT_MS, box: true },
  ],

  async sandbox({ _sandboxInstance: instance, sandboxOptions }, provide, testInfo) {
    const after = await instance.cursor();
    const { sandbox, logins, undo } = forOneTest(instance);
    await provide(sandbox);
    await undo().catch(unlessStopped);
    if (testInfo.status !== "failed" && testInfo.status !== "timedOut") return;
    // A worker's own instance has served no one else meanwhile.
    const isShared = sandboxOptions.dataDir !== undefined && logins.size > 0;
    await attachLog(testInfo, instance, {
      after,
      logins: isShared ? [...logins] : undefined,
    }).catch(unlessStopped);
  },

  shopper: async ({ sandbox }, provide) => provide(await sandbox.createShopper()),
});
