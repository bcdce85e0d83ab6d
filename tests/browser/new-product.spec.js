import axe from "axe-core";
import { button, copyLink, cost, expect, field, open, scenarioIn, settled, slider, test } from "./support.js";

const MATTRESS = {
  Name: "Mattress",
  Price: "900",
  "Unit cost": "400",
  "Number of stores": "20",
  "Store sales": "10",
  "Web sales": "4",
  "Supplier lead time": "6",
};

const dialog = (page) => page.getByRole("dialog", { name: "New product" });
const intro = (page) => page.locator(".intro");
const table = (page) => page.getByRole("group", { name: "Store inputs" });
const expectAssumed = (page, name) => expect(field(page, name)).toHaveAccessibleDescription(/ assumed /);
const expectOwn = (page, name) => expect(field(page, name)).not.toHaveAccessibleDescription(/ (assumed|example) /);

async function answer(page, answers) {
  await button(page, "New product").click();
  for (const [name, text] of Object.entries(answers)) await field(dialog(page), name).fill(text);
}

async function startMattress(page) {
  await open(page);
  await answer(page, MATTRESS);
  await page.keyboard.press("Enter");
  await expect(dialog(page)).toBeHidden();
  await settled(page);
}

async function expectAccessible(page, selector) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((selector) => window.axe.run(selector, { preload: false }), selector);
  expect(violations).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(page.viewportSize().width);
}

test("a new product reaches a manager as a summary link, with a reload on the way", async ({ page, browser }) => {
  await startMattress(page);
  await expect(button(page, "New product")).toBeFocused();
  await field(page, "Lost sale of every store").fill("350");
  await expect(page).toHaveURL(/assumed=lhtqwbmda_400/);
  const planned = await cost(page);
  await page.reload();
  await expect(field(page, "Unit cost")).toHaveValue("400");
  await expectAssumed(page, "Holding cost of every store");
  await expectOwn(page, "Lost sale of every store");
  expect(await cost(page)).toBe(planned);

  await copyLink(page);
  await button(page, "Copy the summary link").click();
  await expect(field(page, "Link to this scenario")).toHaveValue(/&view=summary/);
  const link = await field(page, "Link to this scenario").inputValue();
  expect(scenarioIn(link)).toMatchObject({ name: "Mattress", price: 900, stores: [{ count: 20, demand: 0.5, lost_sale_cost: 350 }] });

  const context = await browser.newContext();
  const manager = await context.newPage();
  await manager.goto(link);
  await expect(manager).toHaveTitle(/Mattress/);
  expect(await cost(manager)).toBe(planned);
  await button(manager, "Open the full calculator").click();
  await expectAssumed(manager, "Backorder cost");
  await context.close();
});

test("assumed numbers follow the price until they are changed", async ({ page }) => {
  await startMattress(page);
  await expect(intro(page)).toContainText("rules of thumb");
  await field(page, "Backorder cost").fill("7");
  await field(page, "Price").fill("1500");
  await expect(field(page, "Lost sale of every store")).toHaveValue("1100");
  await expect(field(page, "Backorder cost")).toHaveValue("7");
  await expectAssumed(page, "Holding cost in the warehouse");
  await slider(page, "Warehouse holding cost").fill("2");
  await expectOwn(page, "Holding cost in the warehouse");
});

test("the dialog keeps a mistake and its text through Escape, and its product is one step of undo", async ({ page }) => {
  await open(page);
  await answer(page, { ...MATTRESS, "Unit cost": "1,200", "Web sales": "" });
  await expect(dialog(page).getByRole("alert")).toHaveText("Unit cost is “1,200”, but must be below the price of 900.");
  await page.keyboard.press("Escape");
  await expect(button(page, "New product")).toBeFocused();
  await page.keyboard.press("Enter");
  await field(dialog(page), "Price").fill("2,000");
  await expect(dialog(page)).toContainText("Read as 1200, not 1.2");
  await button(page, "Plan this product").click();
  await expect(field(dialog(page), "Web sales")).toBeFocused();
  await expect(dialog(page).getByRole("alert")).toContainText("Web sales is empty");
  await field(dialog(page), "Web sales").fill("0");
  await field(dialog(page), "Delivery days").fill("2");
  await button(page, "Plan this product").click();
  await expect(field(page, "Truck interval of every store")).toHaveValue("0.5");
  await button(page, "Undo").click();
  await expect(intro(page)).toContainText("This is an example.");
});

test("an example under another name and price says that its stores are still the example's", async ({ page }) => {
  await open(page);
  await field(page, "Name").fill("Mattress");
  await field(page, "Price").fill("900");
  await expect(page).toHaveURL(/assumed=s/);
  await page.reload();
  await expect(intro(page)).toContainText(/Still the example’s, not yours: stores, .*costs/);
  await expect(field(page, "Lost sale of every store")).toHaveAccessibleDescription(/ example /);
});

test("a scenario of one's own has no line above it, and the button in its first card", async ({ page }) => {
  const warehouse = { online_demand: 1, lead_time: 1, order_quantity: 5, holding_cost: 1, backorder_cost: 1 };
  await open(page, { version: 1, price: 10, acceptance: [[0, 0.1]], warehouse, stores: [] });
  await expect(intro(page)).toHaveCount(0);
  await answer(page.getByRole("region", { name: "Product", exact: true }), {});
  for (const [name, text] of Object.entries(MATTRESS)) await field(dialog(page), name).fill(text);
  await page.keyboard.press("Enter");
  await expect(button(intro(page), "New product")).toBeFocused();
  await expect(button(page, "New product")).toHaveCount(1);
});

test("a column is set for all stores at once, and the table opens for a mistake in one row", async ({ page }) => {
  await open(page);
  const holding = field(page, "Holding cost of every store");
  await expect(holding).toHaveAccessibleDescription(/22–42/);
  await holding.pressSequentially("0.5");
  await expect(table(page)).toHaveCount(0);
  await button(page, "Edit store by store").click();
  await expect(page.locator(".form.wide")).toBeVisible();
  await expect(field(page, "Holding cost of Zwolle")).toHaveValue("0.5");
  await field(page, "Demand of Breda").fill("few");
  await expect(page).toHaveURL(/draft=/);
  await page.reload();
  await expect(table(page).getByRole("alert")).toContainText("Demand of Breda is “few”");
});

test("help says where a number comes from, and leaves its button in place", async ({ page }) => {
  await open(page);
  const help = button(page, "Help for Stores");
  const source = page.getByText("divide by the share of days on which it had stock");
  await expect(source).toBeHidden();
  await expect(field(page, "Demand of every store")).toHaveAccessibleDescription(/Take a year of its sales/);
  await help.scrollIntoViewIfNeeded();
  const place = await help.boundingBox();
  await help.click();
  await expect(source).toBeVisible();
  expect(await help.boundingBox()).toEqual(place);
});

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  test(`the dialog and the open table pass axe-core and fit 360 px, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 360, height: 800 });
    await startMattress(page);
    await button(page, "Edit store by store").click();
    await button(page, "Help for Product").click();
    await page.locator(".form details").evaluateAll((all) => all.forEach((fold) => fold.setAttribute("open", "")));
    await expectAccessible(page, ".intro, .form");
    await answer(page, { Price: "lots" });
    await expectAccessible(page, "dialog");
  });
}
