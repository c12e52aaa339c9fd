import { defineConfig } from "drizzle-kit";

export default defineConfig({
  dialect: "postgresql",
  schema: "./lib/platform/schema/index.ts",
  out: "./lib/platform/migrations",
});
