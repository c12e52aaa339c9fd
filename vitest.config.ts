import { defineConfig } from "vitest/config";

const suite = (name, test) => ({ extends: true, test: { name, ...test } });

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    setupFiles: ["tests/support/seed.ts"],
    // Most files start an app of their own, with its own Redis and Postgres.
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    projects: [
      suite("server", { include: ["tests/**/*.test.ts"], exclude: ["tests/{faults,package}/**"] }),
      // One file at a time, so that only the fault can make a store slow.
      suite("faults", {
        include: ["tests/faults/*.test.ts"],
        fileParallelism: false,
        testTimeout: 120_000,
      }),
      suite("package", { include: ["tests/package/*.test.ts"], testTimeout: 900_000 }),
    ],
  },
});
