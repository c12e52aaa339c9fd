import { afterAll, beforeAll } from "vitest";
import { startAppWithStores } from "./app";

/** One app for the test file. The object is filled in before the first test. */
export function appForFile(settings = () => ({})) {
  const app = {};
  beforeAll(async () => void Object.assign(app, await startAppWithStores(await settings())));
  afterAll(() => app.stop?.());
  return app;
}
