import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

const RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];

/** By default axe is loaded anew at each check, and in a second tab too. Only a page with frames needs that. */
async function axeFor(page, tags) {
  const hasFrames = page.frames().length > 1;
  const isLoaded = !hasFrames && (await page.evaluate(() => "axe" in window));
  return new AxeBuilder({ page, axeSource: isLoaded ? ";" : undefined })
    .options({ resultTypes: ["violations"] })
    .withTags(tags)
    .setLegacyMode(!hasFrames);
}

async function expectNoViolation(page, axe) {
  const { violations } = await axe.analyze();
  expect(
    violations.map(({ id, nodes }) => [page.url(), id, nodes.map(({ html }) => html)]),
  ).toEqual([]);
}

/** No WCAG 2.2 AA violation in either theme, and nothing scrolls sideways. */
export async function expectUsable(page) {
  await expect(page).toHaveTitle(/./);
  await expectNoViolation(page, await axeFor(page, RULES));

  // A theme changes only colours. They must have stopped fading before they are measured.
  await page.emulateMedia({ colorScheme: "dark" });
  await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));
  await expectNoViolation(
    page,
    (await axeFor(page, ["cat.color"])).disableRules("color-contrast-enhanced"),
  );
  await page.emulateMedia({ colorScheme: "light" });
  await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));

  for (const frame of page.frames()) {
    const overflow = await frame.evaluate(
      () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
    );
    expect(overflow, `${frame.url()} scrolls sideways`).toBe(0);
  }
}
