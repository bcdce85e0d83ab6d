import axe from "axe-core";
import { button, copyLink, cost, enterOwnPolicy, expect, field, linkTo, open, openStoreTable, scenario, scenarioIn, settled, slider, tab, test } from "./support.js";

const paper = scenario("paper-best");

/** Each leaves the page in one of its states, with every section showing. */
const views = {
  async calculator(page) {
    await open(page);
    await button(page, "Pin to compare").click();
    await field(page, "Price").fill("1900");
    await tab(page, "Service level").click();
    await field(page, "Service target").fill("99.5");
    await button(page, "Use as my own policy").click();
    await button(page, "Table of cost against discount").click();
    await copyLink(page);
  },
  async "calculator's costs, with the last work on offer"(page) {
    await open(page, paper);
    await page.goto("about:blank");
    await open(page);
    await enterOwnPolicy(page);
    await tab(page, "Costs").click();
    await expect(page.getByRole("region", { name: "Your own policy against the best" })).toBeVisible();
  },
  async "calculator's checks"(page) {
    await open(page);
    await tab(page, "How sure").click();
    await expect(page.locator("#tornado").getByRole("row", { name: "Acceptance" })).toBeVisible();
    await expect(page.locator("#check")).toContainText("Simulated");
  },
  async "store import, with a mistake in the form"(page) {
    await open(page);
    await openStoreTable(page);
    await button(page, "Import from a spreadsheet").click();
    await field(page, "Paste a store table").fill("Shop\tDemand\nNorth\t1.5\n");
    await expect(button(page, "Replace the stores with 1 row")).toBeVisible();
    await field(page, "Price").fill("lots");
    await button(page, "File").click();
    await button(page, "Save").click();
  },
  async "summary after a what-if"(page) {
    await open(page, paper, "&view=summary");
    await slider(page, "Discount").fill("10");
    await expect(page.locator("#check")).toContainText("simulated customers");
  },
  async category(page) {
    await open(page);
    await button(page, "Whole category").click();
    await button(page, "Try a sample").click();
    await expect(page.locator("#category-saving")).toBeVisible();
    await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  },
  async "damaged link"(page) {
    await page.goto(`./${linkTo(paper).slice(0, 60)}`);
    await expect(page.getByRole("alert")).toBeVisible();
  },
};

for (const [name, show] of Object.entries(views)) {
  test(`${name}: axe-core finds nothing, light or dark, and 360 px needs no sideways scrolling`, async ({ page }) => {
    await show(page);
    await page.evaluate(axe.source);
    for (const [width, colorScheme] of [[1440, "light"], [1440, "dark"], [360, "light"], [360, "dark"]]) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
      expect(violations.map(({ id, nodes }) => `${width} ${colorScheme} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
    }
  });
}

test("a what-if and its link take only the keyboard", async ({ page }) => {
  await open(page, paper, "&view=summary");
  const tabTo = async (control, key) => {
    for (let presses = 0; !(await control.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(20);
      await page.keyboard.press(key);
    }
  };
  await tabTo(slider(page, "Discount"), "Tab");
  await page.keyboard.press("Home");
  expect(await cost(page)).toBeCloseTo(526.4297, 3);
  await tabTo(button(page, "Copy link"), "Shift+Tab");
  await page.keyboard.press("Enter");
  await expect(field(page, "Link to this scenario")).toHaveValue(/&discount=0(&|$)/);
  await page.keyboard.press("Escape");
  await expect(field(page, "Link to this scenario")).toHaveCount(0);
  await expect(button(page, "Copy link")).toBeFocused();
});

test.describe("in German", () => {
  test.use({ locale: "de-DE" });

  test("numbers, money and typing follow the locale", async ({ page }) => {
    await open(page, { ...paper, currency: "EUR" });
    await expect(page.locator("#total-cost")).toHaveText("422,18 €");
    await expect(page.locator("#saving")).toHaveText("19,8 %");
    await expect(field(page, "Online demand")).toHaveValue(String(paper.warehouse.online_demand).replace(".", ","));
    await field(page, "Price").fill("1.200");
    await field(page, "Online demand").fill("1,250");
    await settled(page);
    expect(scenarioIn(await copyLink(page))).toMatchObject({ price: 1200, warehouse: { online_demand: 1.25 } });
  });
});

test("a currency without cents shows none", async ({ page }) => {
  await open(page, { ...paper, currency: "JPY" });
  await expect(page.locator("#total-cost")).toHaveText("¥422");
  await tab(page, "Costs").click();
  await expect(page.getByRole("row", { name: "Total" }).first()).toHaveText("Total526422-104");
});

for (const missing of ["WebAssembly", "Worker"]) {
  test(`a browser without ${missing} gets a sentence`, async ({ page }) => {
    await page.addInitScript((name) => delete window[name], missing);
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText("needs WebAssembly and web workers");
  });
}
