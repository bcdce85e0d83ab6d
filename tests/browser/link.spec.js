import { button, copyLink, cost, downloadFrom, expect, field, linkTo, open, scenario, scenarioIn, slider, test } from "./support.js";

const paper = scenario("paper-best");

test("a copied link reopens the same inputs, sliders and results", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page);
  const entries = await page.evaluate(() => history.length);
  await slider(page, "Discount").fill("7");
  await slider(page, "Store holding cost").fill("61");
  await slider(page, "Warehouse holding cost").fill("15");
  const sliders = (tab) => tab.getByRole("slider").evaluateAll((all) => all.map(({ min, max, value }) => [min, max, value]));
  const seen = [await cost(page), await sliders(page)];
  await copyLink(page);
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);
  expect(scenarioIn(link).warehouse.holding_cost).toBe(15);
  expect(await page.evaluate(() => history.length)).toBe(entries);

  const other = await context.newPage();
  await other.goto(link);
  expect([await cost(other), await sliders(other)]).toEqual(seen);
});

test("a link pasted into an open tab opens, and a damaged one loses nothing", async ({ page }) => {
  await open(page);
  await page.evaluate((link) => (location.hash = link), linkTo(paper));
  await expect(field(page, "Price")).toHaveValue("200");
  await page.evaluate((link) => (location.hash = link), linkTo(paper).slice(0, 80));
  await expect(page.getByRole("alert")).toContainText("cut off");
  await page.reload();
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
});

test("a link opens with punctuation after it, or with its own escaped", async ({ page }) => {
  await open(page, paper);
  const link = `${await copyLink(page)}&discount=0.05`;
  const [base, fragment] = link.split("#");
  for (const form of [`${link};`, `${link}]`, `${link}>`, `${link}”`, `${base}#${encodeURIComponent(encodeURIComponent(fragment))}`]) {
    await page.goto("about:blank");
    await page.goto(form);
    await expect(field(page, "Percent off")).toHaveValue("5");
  }
});

for (const [kind, link, message] of [
  ["cut", linkTo(paper).slice(0, -25), "cut off or damaged"],
  ["newer", linkTo({ ...paper, version: 2 }), "newer"],
]) {
  test(`a ${kind} link says so and shows no example`, async ({ page }) => {
    await page.goto(`./${link}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page.locator("#total-cost")).toHaveCount(0);
    expect(page.url()).toContain(link);
  });
}

test("without a clipboard the link is there to copy by hand", async ({ page }) => {
  await page.addInitScript(() => delete Navigator.prototype.clipboard);
  await open(page, paper);
  expect(scenarioIn(await copyLink(page)).price).toBe(200);
  await expect(page.getByText("Copy this link by hand")).toBeVisible();
  await expect(field(page, "Link to this scenario")).toBeFocused();
});

test("a long link comes with a warning and the file", async ({ page }) => {
  await open(page, scenario("stores-100"));
  await copyLink(page);
  await expect(page.getByRole("alert")).toContainText("may cut it");
  const { bytes } = await downloadFrom(page, button(page, "Download the scenario file"));
  expect(JSON.parse(bytes).stores).toHaveLength(100);
});
