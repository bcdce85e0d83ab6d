import axe from "axe-core";
import { asFile, button, copyLink, downloadFrom, expect, field, fromFileMenu, open, scenarioIn, settled, test } from "./support.js";

const fold = (page) => page.locator("details.operations", { hasText: "How you operate" });
const column = (page, name) => page.getByRole("group", { name: "Store inputs" }).getByRole("columnheader", { name });

async function unfold(page) {
  await open(page);
  await fold(page).locator("summary").click();
}

test("the five fields are folded away, and reach the link in a planner's words", async ({ page }) => {
  await open(page);
  await button(page, "Edit store by store").click();
  await expect(button(page, "Add late deliveries")).toBeHidden();
  await expect(column(page, "Case pack")).toHaveCount(0);
  await fold(page).locator("summary").click();
  await button(page, "Add late deliveries").click();
  await field(page, "Share of deliveries, delay 1").fill("3 in 10");
  await field(page, "Time late, delay 1").fill("2");
  await button(page, "Add customers who buy more").click();
  await field(page, "Share of customers, order size 1").fill("25");
  await page.getByLabel("Sold only in whole sets").check();
  await field(page, "Truck interval of every store").fill("1");
  await field(page, "Case pack of every store").fill("2");
  await expect(fold(page)).toContainText("3 in 10 deliveries are late, by 2 weeks. The other 70% are on time.");
  await expect(fold(page)).toContainText("1 in 4 customers buys 2. The other 75% buy one.");
  await expect(column(page, "Case pack")).toBeVisible();

  const json = scenarioIn(await copyLink(page));
  expect(json.warehouse.supplier_delays).toEqual([[2, 0.3], [0, 0.7]]);
  expect(json.units_per_customer).toEqual([[2, 0.25], [1, 0.75]]);
  expect(json.sold_in_sets).toBe(true);
  for (const store of json.stores) expect(store).toMatchObject({ delivery_interval: 1, case_pack: 2 });

  await page.getByText("Currency, period and note").click();
  await page.getByLabel("Period", { exact: true }).selectOption("day");
  await expect(field(page, "Time late, delay 1")).toHaveValue("14");
  await expect(field(page, "Truck interval of every store")).toHaveValue("7");
});

test("a mistake keeps its text, and opens the fold after a reload", async ({ page }) => {
  await unfold(page);
  const pack = field(page, "Case pack of every store");
  await pack.fill("a dozen");
  await expect(page).toHaveURL(/draft=/);
  await page.reload();
  await expect(pack).toHaveValue("a dozen");
  await expect(fold(page).getByRole("alert")).toContainText("a whole number from 1 to 100");
});

test("typing keeps the focus while the rest comes and goes, and undo brings a row back", async ({ page }) => {
  await unfold(page);
  await button(page, "Add late deliveries").click();
  const share = field(page, "Share of deliveries, delay 1");
  await share.fill("");
  await share.pressSequentially("100");
  await expect(fold(page)).not.toContainText("are on time");
  await page.keyboard.press("Backspace");
  await expect(fold(page)).toContainText("The other 90% are on time.");
  await button(page, "Remove delay 1").click();
  await expect(page.getByText("Every delivery is on time.")).toBeVisible();
  await button(page, "Undo").click();
  await expect(share).toHaveValue("10");
});

test("the example opens the fold, and its trucks outlast an import", async ({ page }) => {
  await open(page);
  await fromFileMenu(page, "Dining chairs in sets, 8 stores");
  await expect(page.getByLabel("Sold only in whole sets")).toBeVisible();
  await settled(page);
  await button(page, "Edit store by store").click();
  await button(page, "Import from a spreadsheet").click();
  const table = asFile("stores.csv", "Store,Demand,Pack size\nAarhus,2,4\n");
  await page.locator(".stores input[type=file]").setInputFiles(table);
  await button(page, "Replace the stores with 1 row").click();
  await expect(field(page, "Truck interval of Aarhus")).toHaveValue("1");
  await expect(field(page, "Case pack of every store")).toHaveValue("4");
  const { bytes } = await downloadFrom(page, page.locator(".stores").getByRole("button", { name: /CSV/ }));
  expect(bytes.toString()).toMatch(/delivery_interval,case_pack\r\nAarhus,.*,1,4\r\n$/);
});

test("the fold with a mistake in it passes axe-core, and fits 360 px", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await unfold(page);
  await button(page, "Add late deliveries").click();
  await field(page, "Time late, delay 1").fill("soon");
  await expect(fold(page).getByRole("alert")).toContainText("Time late, delay 1 is “soon”");
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run(".operations", { preload: false }));
  expect(violations).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});
