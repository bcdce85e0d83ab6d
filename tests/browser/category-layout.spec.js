import { readFileSync } from "node:fs";
import axe from "axe-core";
import { answer, chain, copyCategoryLink, fold, give, giveChain, openCategory, openSample, saving, sendable, tab } from "./category-support.js";
import { button, expect, field, test } from "./support.js";

const TABS = ["Products", "What changes", "Would it have worked?", "Demand"];
const link = readFileSync("tests/fixtures/v1/category-link.txt", "utf8").trim();
const unfold = (page) => page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));

async function expectClean(page) {
  await page.evaluate(axe.source);
  for (const [width, colorScheme] of [[1440, "light"], [360, "dark"]]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
    expect(violations.map(({ id, nodes }) => `${width} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  }
}

async function expectNothingClipped(page) {
  await page.setViewportSize({ width: 1024, height: 800 });
  const clipped = (boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.textContent.slice(0, 60));
  await expect.poll(() => page.locator("#category :is(.scrolling, .figures > div, .card)").evaluateAll(clipped)).toEqual([]);
}

test("the way to a result is accessible and fits 360 px", async ({ page }) => {
  await openCategory(page);
  await expect(button(page, "Choose rules")).toBeVisible();
  await expectClean(page);
  await give(page, "sales", "date,store,sku,quantity\n01/02/2025,North,C0,1\n04/03/2025,South,C1,1\n");
  await expect(page.getByRole("alert")).toContainText("ambiguous");
  await expectClean(page);
  await page.getByRole("combobox", { name: "Dates are written" }).selectOption("Day first (31/12)");
  await expect(fold(page, "Demand rates")).toBeVisible();
  await button(page, "Go to the product list").click();
  await expect(button(page, "Choose products")).toBeFocused();
  await unfold(page);
  await expectClean(page);
  await give(page, "products", chain().products);
  await give(page, "rules", chain().rules);
  await sendable(page);
  await button(page, "Add a note").click();
  await copyCategoryLink(page);
  await expectClean(page);
  await give(page, "products", "nothing,useful\n1,2\n");
  await expect(answer(page)).toContainText("out of date");
  await expectClean(page);
});

test("every tab is accessible, fits 360 px, and clips no figure at 1024 px", async ({ page }) => {
  await openSample(page);
  await unfold(page);
  for (const name of TABS) {
    await tab(page, name).click();
    await expectClean(page);
    await expectNothingClipped(page);
  }
});

test("so is the brief, and its error", async ({ page }) => {
  await page.goto(`./${link}`);
  await expect(saving(page)).toBeVisible();
  await expectClean(page);
  await expectNothingClipped(page);
  await page.goto(`./${link.slice(0, 200)}`);
  await expect(page.getByRole("alert")).toBeVisible();
  await expectClean(page);
});

test("the sample's answer comes first and takes the focus, and its files are folded", async ({ page }) => {
  await openSample(page);
  await expect(answer(page)).toBeFocused();
  await expect(button(page, "Copy link")).toBeInViewport();
  await expect(button(page, "Choose sales")).toBeHidden();
  await give(page, "sales", "date,quantity\nsoon,1\n");
  await expect(page.getByRole("alert")).toContainText(/Row 2.*soon/);
  await expect(button(page, "Choose products")).toBeVisible();
});

for (const width of [1440, 1024, 360]) {
  test(`at ${width} px, a field stays in place while the result goes and comes`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await openCategory(page);
    // As in Safari, which has no scroll anchoring.
    await page.evaluate(() => (document.documentElement.style.overflowAnchor = "none"));
    await giveChain(page);
    await fold(page, "Assumptions").click();
    const holding = field(page, "Holding in a store");
    await holding.click();
    const top = async () => (await holding.boundingBox()).y;
    const before = await top();
    const usual = await saving(page).getAttribute("data-value");
    await page.keyboard.type("0");
    expect(Math.abs((await top()) - before)).toBeLessThan(3);
    await expect(saving(page)).not.toHaveAttribute("data-value", usual);
    await sendable(page);
    expect(Math.abs((await top()) - before)).toBeLessThan(3);
    await expect(holding).toBeFocused();
  });
}
