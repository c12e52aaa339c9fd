import { defineConfig } from "drizzle-kit";

export default defineConfig({
  dialect: "postgresql",
  schema: "./lib/platform/schema.ts",
  out: "./lib/platform/migrations",
});
