import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

/** No axe violation, and nothing scrolls sideways. */
export async function expectUsable(page) {
  await expect(page).toHaveTitle(/./);
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(
    violations.map(({ id, nodes }) => [page.url(), id, nodes.map(({ html }) => html)]),
  ).toEqual([]);
  for (const frame of page.frames()) {
    const overflow = await frame.evaluate(
      () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
    );
    expect(overflow, `${frame.url()} scrolls sideways`).toBe(0);
  }
}
