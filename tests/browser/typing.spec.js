import { answer, fold, giveChain, openCategory, openSample, sendable } from "./category-support.js";
import { button, cost, enterOwnPolicy, expect, field, fromFileMenu, open, scenario, settled, slider, tab, test, typeOver } from "./support.js";

const results = (page) => page.locator("#results");

async function backspace(page, times) {
  for (let key = 0; key < times; key++) await page.keyboard.press("Backspace");
}

async function expectHeldBack(page, name) {
  await expect(results(page)).toHaveClass(/outdated/);
  await expect(results(page)).toContainText(`These results are out of date. ${name} is`);
  await expect(page.locator("#proof")).toHaveCount(0);
  for (const control of await page.getByRole("button", { name: /^(Download|Copy link|Pin to|Print|Use as my own)/ }).all()) {
    await expect(control).toBeDisabled();
  }
}

async function expectAsBefore(page, address) {
  await settled(page);
  await expect(results(page)).not.toHaveClass(/outdated/);
  await expect(button(page, "Copy link")).toBeEnabled();
  await expect(page).toHaveURL(address);
}

for (const [name, text] of [
  ["Transport of every store", "x"],
  ["Price", "19x"],
  ["Home delivery cost", "4o"],
  ["Mean holding cost in stores", "40%"],
  ["Warehouse holding cost", "40%"],
  ["Percent off", "150"],
  ["Service target", "99.9x"],
]) {
  test(`“${text}” in ${name} holds the results back, and deleting it restores them`, async ({ page }) => {
    await open(page);
    await tab(page, "Service level").click();
    const [before, shown, address] = [await cost(page), await field(page, name).inputValue(), page.url()];
    await typeOver(field(page, name), text);
    await expect(field(page, name)).toHaveValue(text);
    await expectHeldBack(page, name);
    await backspace(page, text.length);
    await expect(field(page, name)).toHaveValue("");
    await expect(field(page, name)).toHaveAttribute("placeholder", shown);
    await expectAsBefore(page, address);
    expect(await cost(page)).toBe(before);
    await page.keyboard.press("Tab");
    await expect(field(page, name)).toHaveValue(shown);
  });
}

test("a slip in the count of every store loses no store", async ({ page }) => {
  const paper = scenario("paper-best");
  await open(page, { ...paper, stores: [4, 15, 20, 30].map((count) => ({ ...paper.stores[0], count })) });
  await page.getByText("Display units and shelf limit").click();
  await field(page, "Count of every store").pressSequentially("x");
  await backspace(page, 1);
  await settled(page);
  await expect(page.getByText("69 stores.")).toBeVisible();
});

test("a refused text holds back the file and the print after its box is left, and its start is never planned", async ({ page }) => {
  await open(page);
  const before = await cost(page);
  await typeOver(field(page, "Mean holding cost in stores"), "40%");
  await button(page, "File").click();
  await expect(button(page, "Download the scenario file")).toBeDisabled();
  await button(page, "Summary").click();
  await expect(button(page, "Print")).toBeDisabled();
  await expectHeldBack(page, "Mean holding cost in stores");
  await page.reload();
  expect(await cost(page)).toBe(before);
});

test("a refused text gives way to its slider, to another product, and with its tab", async ({ page }) => {
  await open(page);
  const before = await cost(page);
  await tab(page, "Service level").click();
  await typeOver(field(page, "Service target"), "99.9x");
  await tab(page, "Costs").click();
  expect(await cost(page)).toBe(before);

  await typeOver(field(page, "Mean holding cost in stores"), "x");
  await fromFileMenu(page, "E-bike, 12 stores");
  expect(await cost(page)).toBe(before);

  const shown = await field(page, "Percent off").inputValue();
  await typeOver(field(page, "Percent off"), "150");
  await slider(page, "Discount").press("ArrowRight");
  await settled(page);
  await slider(page, "Discount").press("ArrowLeft");
  await expect(field(page, "Percent off")).toHaveValue(shown);
});

test("the fields of an own policy and of a new product behave alike", async ({ page }) => {
  await open(page);
  await button(page, "New product").click();
  const dialog = page.getByRole("dialog");
  const answers = { Price: "900", "Unit cost": "400", "Number of stores": "20", "Store sales": "10", "Web sales": "4", "Supplier lead time": "6 days" };
  for (const [name, text] of Object.entries(answers)) await field(dialog, name).pressSequentially(text);
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("Supplier lead time is “6 days”");
  await typeOver(field(dialog, "Supplier lead time"), "6");
  await page.keyboard.press("Enter");
  await expect(field(page, "Price")).toHaveValue("900");
  await settled(page);
  await enterOwnPolicy(page);
  await expect(page.locator("#own-cost")).toBeVisible();
  const address = page.url();
  for (const name of ["Unit cost", "My reorder point", "My discount"]) {
    await typeOver(field(page, name), "3o");
    await expectHeldBack(page, name);
    await backspace(page, 2);
    await expectAsBefore(page, address);
  }
});

for (const [name, text] of [["Holding in a store", "3o"], ["Forecast the next", "53"], ["Acceptance at point 2", "60x"]]) {
  test(`“${text}” in a category's ${name} holds the results back, and deleting it restores them`, async ({ page }) => {
    await openSample(page);
    const before = await page.locator("#category-saving").getAttribute("data-value");
    await fold(page, "Assumptions").click();
    await typeOver(field(page, name), text);
    await expect(answer(page)).toContainText(`These results are out of date. ${name} is “${text}”`);
    for (const control of ["Copy link", "Print", "Download all plans as Excel", "Save assumptions"]) {
      await expect(button(page, control)).toBeDisabled();
    }
    await expect(page.locator("#category-saving")).toHaveAttribute("data-value", before);
    await backspace(page, text.length);
    await sendable(page);
    await expect(page.locator("#category-saving")).toHaveAttribute("data-value", before);

    await page.keyboard.type("x");
    await button(page, "Reset to the defaults").click();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a date is typed key by key, and half of one is no date", async ({ page }) => {
  await openCategory(page);
  await giveChain(page);
  const to = page.getByLabel("To", { exact: true });
  await to.fill("2025-10-31");
  await sendable(page);
  await to.blur();
  await to.pressSequentially("06");
  await expect(page.getByRole("alert")).toContainText("“To” must be a whole date");
  await expect(button(page, "Copy link")).toBeDisabled();
  await page.keyboard.type("302025", { delay: 300 });
  await expect(to).toHaveValue("2025-06-30");
  await expect(page.getByText("The plans rest on 144 units")).toBeVisible();
  await sendable(page);

  await page.keyboard.press("Backspace");
  await expect(button(page, "Copy link")).toBeDisabled();
  for (const key of ["ArrowLeft", "Backspace", "ArrowLeft", "Backspace"]) await page.keyboard.press(key);
  await to.blur();
  await expect(to).toHaveValue("2025-12-20");

  await tab(page, "Would it have worked?").click();
  await page.getByText("When it starts").click();
  await page.getByLabel("First day").pressSequentially("0901202");
  await expect(button(page, "Replay my sales")).toBeDisabled();
  await page.keyboard.type("5");
  await expect(page.getByLabel("First day")).toHaveValue("2025-09-01");
  await expect(button(page, "Replay my sales")).toBeEnabled();
});
