import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { freePort } from "@/scripts/launcher/processes";
import { launch, remove, temporaryFolder } from "../support/app";
import { formBrowser } from "../support/form-browser";
import { codeIn, mailNumber } from "../support/inbox";
import { newTerminal } from "../support/new-terminal";
import { newEmail, PASSWORD } from "../support/people";
import { descendantsOf, stillRunning } from "../support/process-tree";

const folder = temporaryFolder();
const repository = join(folder, "repository");
afterAll(() => remove(folder));

const { env, run } = newTerminal({ XDG_CACHE_HOME: join(folder, "cache") });

/** The lines before the ready line that are no step of ours. */
const noiseIn = (output) =>
  output
    .split("otp-storefront is ready")[0]
    .split("\n")
    .filter((line) => line && !line.startsWith("▸ "));

async function killDuringBuild(cwd) {
  const launcher = spawn("node_modules/.bin/otp-storefront", ["build"], { cwd, env });
  onTestFinished(() => launcher.kill());
  let output = "";
  for (const stream of [launcher.stdout, launcher.stderr])
    stream.on("data", (chunk) => (output += chunk));
  await expect.poll(() => output, { timeout: 600_000 }).toContain("Building the shop");
  const build = join(output.match(/Setting up in (.*)/)[1], ".next");
  await expect.poll(() => existsSync(build)).toBe(true);
  const processes = descendantsOf(launcher.pid);
  launcher.kill("SIGKILL");
  await expect.poll(() => stillRunning(processes)).toEqual([]);
  expect(existsSync(join(build, "BUILD_ID"))).toBe(false);
  expect(noiseIn(output)).toEqual([]);
}

/** What a commit of this working tree would hold. */
beforeAll(async () => {
  const files = await run(
    ".",
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of files.split("\0").filter(existsSync)) cpSync(file, join(repository, file));
  await run(repository, "git", "init");
  await run(repository, "git", "add", ".");
  await run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-qm",
    "All",
  );
});

test.each([
  {
    source: "the tarball of npm pack",
    spec: async () =>
      join(folder, await run(repository, "npm", "pack", "--silent", "--pack-destination", folder)),
    // Both sources hold the same files, so only the first builds.
    beforeStart: killDuringBuild,
    options: [],
    dataDir: ".data",
  },
  {
    source: "a git URL",
    spec: () => `git+file://${repository}`,
    options: ["--data-dir", "my data"],
    dataDir: "my data",
  },
])(
  "installed from $source, it registers, mails and verifies, with its data in the folder",
  async ({ source, spec, beforeStart, options, dataDir }) => {
    const cwd = join(folder, source);
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), "{}");
    writeFileSync(join(cwd, ".env"), "OTP_TTL_SECONDS=420\n");
    await run(cwd, "npm", "install", "--no-audit", "--no-fund", await spec());
    const npx = (...args) => run(cwd, "npx", "--no-install", "otp-storefront", ...args);
    expect(await npx("--version")).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
    expect(await npx("--help")).toContain("--data-dir");

    await beforeStart?.(cwd);

    const port = await freePort();
    const command = ["npx", "--no-install", "otp-storefront", "--port", port, ...options];
    const app = await launch({}, [], { command, cwd, env });
    // As Ctrl-C does, since npx does not pass every signal on.
    const processes = descendantsOf(app.pid).slice(0, 2);
    const interrupt = () => (
      stillRunning(processes).forEach(({ pid }) => process.kill(pid, "SIGINT")),
      app.exited
    );
    onTestFinished(interrupt);
    expect(app.isReady, app.output()).toBe(true);
    expect(noiseIn(app.output())).toEqual([]);

    const shop = { url: `http://localhost:${port}` };
    const [browser, email] = [formBrowser(shop), newEmail()];
    await browser.submit("/register", "Create account", {
      firstName: "Robin",
      lastName: "Hale",
      email,
      password: PASSWORD,
    });
    const mail = await mailNumber(1, shop, email);
    expect(mail.text).toContain("7 minutes");
    await browser.submit("/verify", "Verify email", { code: codeIn(mail) });
    const { html } = await browser.send("/account");
    expect(html).toContain(">Verified<");
    expect((await browser.send(html.match(/href="([^"]+\.css)[^"]*"/)[1])).html).toContain(
      "font-serif",
    );
    expect(JSON.parse(readFileSync(join(cwd, dataDir, "credentials.json"), "utf8")).baseUrl).toBe(
      shop.url,
    );
    expect(await npx("admin", "kim@example.com", ...options)).toContain("Password: ");

    const all = descendantsOf(app.pid);
    await interrupt();
    await expect.poll(() => stillRunning(all)).toEqual([]);
  },
);
