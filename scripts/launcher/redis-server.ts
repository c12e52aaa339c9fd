import { randomBytes } from "node:crypto";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { writePrivately } from "../bootstrap/files.js";
import { announce, runVisibly, SetupError } from "../bootstrap/setup.js";
import { unpackDebianPackages, wrapUnpacked } from "./debian-packages";
import { findOnPath, freePort, startChild, waitUntilReady, type Child } from "./processes";

/** The path of a real Redis or Valkey server. Gets one if the machine has none. */
export async function findRedis(): Promise<string> {
  const installed = findOnPath("redis-server", "valkey-server");
  if (installed) return installed;
  if (findOnPath("apt-get")) {
    const root = await unpackDebianPackages("redis", ["redis-server", "redis-tools"]);
    return wrapUnpacked(root, "usr/bin/redis-server");
  }
  if (process.platform === "darwin" && findOnPath("brew")) {
    announce("Installing Redis with Homebrew");
    await runVisibly("brew", ["install", "redis"]);
    return "redis-server";
  }
  const command = findOnPath("dnf")
    ? "sudo dnf install valkey"
    : findOnPath("pacman")
      ? "sudo pacman -S valkey"
      : findOnPath("apk")
        ? "apk add redis"
        : "docker run -p 127.0.0.1:6379:6379 redis, then set REDIS_URL=redis://127.0.0.1:6379";
  throw new SetupError(`No redis-server was found. To get one, run: ${command}`);
}

export async function pingRedis(url: string): Promise<void> {
  const client = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => null,
    commandTimeout: 5000,
  });
  // `connect` rejects with "Connection is closed". The event has the cause.
  const failed = new Promise((_, reject) => client.on("error", reject));
  try {
    await Promise.race([failed, client.connect().then(() => client.ping())]);
  } finally {
    client.disconnect();
  }
}

/** A private Redis on loopback. Its port and password are new at each start. */
export async function startRedis(folder: string): Promise<Child & { url: string }> {
  const binary = await findRedis();
  const port = await freePort();
  const password = randomBytes(24).toString("hex");
  const settings = [
    "bind 127.0.0.1",
    `port ${port}`,
    `requirepass ${password}`,
    "logfile redis.log",
    'save ""',
    // A code that was spent must stay spent after a crash.
    "appendonly yes",
    "appendfsync always",
  ];
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // In a file, since arguments would show the password to `ps`.
  writePrivately(join(folder, "redis.conf"), `${settings.join("\n")}\n`, "replace");

  const child = startChild("Redis", [binary, "redis.conf"], { cwd: folder });
  const url = `redis://:${password}@127.0.0.1:${port}`;
  await waitUntilReady(child, () => pingRedis(url), `See ${join(folder, "redis.log")}.`);
  return { ...child, url };
}
