import { asFile, button, copyLink, expect, field, open, openStoreTable, scenario, scenarioIn, settled, test, typeOver } from "./support.js";

const replace = (page) => page.getByRole("button", { name: /^Replace the stores/ });

async function paste(page, table) {
  await open(page);
  await openStoreTable(page);
  await button(page, "Import from a spreadsheet").click();
  await field(page, "Paste a store table").fill(table);
  await expect(replace(page)).toBeEnabled();
}

async function storesAfterReplacing(page) {
  await replace(page).click();
  await settled(page);
  return scenarioIn(await copyLink(page)).stores;
}

test("a unit or a percentage in a missing column's box is refused, and never applied", async ({ page }) => {
  await paste(page, "name,demand\nUtrecht,2\nGroningen,1\n");
  for (const [name, text] of [["Lead time for every store", "3 days"], ["Holding cost for every store", "40%"]]) {
    await typeOver(field(page, name), text);
    await expect(page.getByRole("alert")).toContainText(`${name} is “${text}”`);
    await expect(page.getByText("Reading the table")).toBeHidden();
    await expect(replace(page)).toBeDisabled();
    for (let key = 0; key < text.length; key++) await page.keyboard.press("Backspace");
    await expect(replace(page)).toBeEnabled();
  }
  expect(await storesAfterReplacing(page)).toMatchObject([
    { name: "Utrecht", demand: 2, lead_time: 1, holding_cost: 38, transport_cost: 20 },
    { name: "Groningen", demand: 1, lead_time: 2, holding_cost: 24, transport_cost: 34 },
  ]);
});

test("a change of period converts what an open import keeps, and what was typed into it", async ({ page }) => {
  await paste(page, "name,weekly demand\nUtrecht,7\nBath,14\n");
  await typeOver(field(page, "Lead time for every store"), "3");
  await page.getByText("Currency, period and note").click();
  await page.getByRole("combobox", { name: "Period" }).selectOption("day");
  await expect(field(page, "Lead time for every store")).toHaveValue("21");
  const [known, added] = await storesAfterReplacing(page);
  expect([known.lead_time, added.lead_time, known.transport_cost]).toEqual([21, 21, 20]);
  expect(known.demand).toBeCloseTo(1, 9);
  expect(known.holding_cost).toBeCloseTo(38 / 7, 9);
  expect(added.holding_cost).toBeCloseTo(358 / 12 / 7, 4);
  expect(added.transport_cost).toBeCloseTo(308 / 12, 3);
});

test("two stores with one name are pointed out, in the import and in the form", async ({ page }) => {
  const note = page.locator(".warning", { hasText: "More than one row is called Bath." });
  await paste(page, "name,demand\nBath,2\nbath,1\n");
  await expect(note).toBeVisible();
  await replace(page).click();
  await expect(note).toBeVisible();
  await typeOver(field(page, "Name of row 2"), "Ely");
  await expect(note).toBeHidden();
  await typeOver(field(page, "Name of row 2"), "Bath");
  await expect(note).toBeVisible();
});

test("a message names the field's label, the store and the period", async ({ page }) => {
  await open(page);
  await openStoreTable(page);
  await typeOver(field(page, "Display units of Rotterdam"), "3");
  await typeOver(field(page, "Shelf limit of Rotterdam"), "2");
  await expect(page.getByRole("alert")).toHaveText("Shelf limit of Rotterdam is 2, but must be at least the 3 display units.");
  await page.keyboard.press("Backspace");
  await typeOver(field(page, "Demand of Rotterdam"), "5000");
  await expect(page.getByRole("alert")).toContainText("Demand of Rotterdam is 5000 a week");
  await typeOver(field(page, "Demand of Rotterdam"), "1");

  const paper = scenario("paper-best");
  const stores = [paper.stores[0], { ...paper.stores[0], name: "Ely", demand: -1 }];
  await button(page, "File").click();
  await page.getByLabel("Open a scenario file: file").setInputFiles(asFile("bad.json", JSON.stringify({ ...paper, stores })));
  await expect(page.getByRole("alert")).toContainText("bad.json was not opened. Demand of Ely is -1");
});
