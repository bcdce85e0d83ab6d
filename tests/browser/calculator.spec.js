import { asFile, button, cost, downloadFrom, enterOwnPolicy, expect, field, fromFileMenu, native, open, openStoreTable, scenario, settled, slider, test, valueOf } from "./support.js";

const paper = scenario("paper-best");

test("opens on a solved example", async ({ page }) => {
  await open(page);
  await expect(page.locator("#results")).toContainText(/Offer 10% off for home delivery when a store is sold out\. That saves €[\d,]+ a year/);
});

test("the headline says so when stores should keep none", async ({ page }) => {
  const stores = [{ ...paper.stores[0], holding_cost: 500 }];
  await open(page, { ...paper, stores });
  expect(native("optimize", { ...paper, stores }).best.policy.stores[0].base_stock).toBe(0);
  await expect(page.locator(".sentence")).toContainText("Keep none in stores, and offer every store customer 25% off for home delivery.");
});

test("in a large network the headline comes first, and the full answer confirms it", async ({ page }) => {
  const large = { ...scenario("stores-100"), discounts: undefined };
  await open(page, large, "&discount=0.1");
  const costs = await page.evaluateHandle(() => {
    const seen = [];
    const record = () => seen.push(Number(document.getElementById("total-cost").dataset.value));
    new MutationObserver(record).observe(document.getElementById("total-cost"), { attributes: true });
    return seen;
  });
  await slider(page, "Warehouse holding cost").fill("15");
  const { by_discount } = native("optimize", { ...large, warehouse: { ...large.warehouse, holding_cost: 15 } });
  for (const shown of [await cost(page), (await costs.jsonValue())[0]]) expect(shown / by_discount[10].cost).toBeCloseTo(1, 3);
});

test("shows the paper's result", async ({ page }) => {
  await open(page);
  await fromFileMenu(page, "The paper’s case");
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
  expect(await valueOf(page, "saving")).toBeCloseTo(0.198, 3);
  await expect(page.getByLabel("The answer")).toContainText(/422\.18 a week\)\s*22,029\s*27,468 without a discount.*19\.8%/);
});

test("the discount slider follows the best until it is moved", async ({ page }) => {
  await open(page, paper);
  await expect(slider(page, "Discount")).toHaveValue("25");
  await slider(page, "Discount").fill("10");
  expect(await cost(page)).toBeCloseTo(495.8751, 3);
  await expect(page.locator("#results")).toContainText("more than the best discount, 25%");
  await button(page, "Return to the best").click();
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
  await expect(slider(page, "Discount")).toHaveValue("25");
});

test("the keyboard steps through uneven discounts", async ({ page }) => {
  await open(page, { ...paper, discounts: [0.03, 0.25] });
  await slider(page, "Discount").press("ArrowLeft");
  await expect(field(page, "Percent off")).toHaveValue("3");
});

test("the holding sliders give the native result while they are dragged", async ({ page }) => {
  await open(page, paper);
  const changed = structuredClone(paper);
  for (const [name, part] of [["Store holding cost", changed.stores[0]], ["Warehouse holding cost", changed.warehouse]]) {
    const box = await slider(page, name).boundingBox();
    await page.mouse.move(box.x + box.width / 3, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width * 0.8, box.y + box.height / 2, { steps: 12 });
    const dragged = Number(await slider(page, name).inputValue());
    expect(dragged).toBeGreaterThan(2 * part.holding_cost);
    part.holding_cost = dragged;
    expect(await cost(page)).toBeCloseTo(native("optimize", changed).best.cost.total, 6);
    await page.mouse.up();
  }
});

test("edits change the result, and undo takes them back", async ({ page }) => {
  await open(page, paper);
  await field(page, "Price").fill("$1 200,5");
  await openStoreTable(page);
  await button(page, "Copy Store 1").click();
  const changed = { ...paper, price: 1200.5, stores: [paper.stores[0], paper.stores[0]] };
  expect(await cost(page)).toBeCloseTo(native("optimize", changed).best.cost.total, 6);
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expect(field(page, "Price")).toHaveValue("200");
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
});

test("a change of period converts the numbers", async ({ page }) => {
  await open(page, paper);
  await page.getByText("Currency, period and note").click();
  await page.getByRole("combobox", { name: "Period" }).selectOption("day");
  await expect(field(page, "Supplier lead time")).toHaveValue("7");
  expect(await cost(page)).toBeCloseTo(422.1792 / 7, 3);
});

test("a bad value is named, stays as typed and marks the results", async ({ page }) => {
  await open(page, paper);
  for (const text of ["-5", "lots", "1e13"]) {
    await field(page, "Online demand").fill(text);
    await expect(page.getByRole("alert")).toContainText(/Online demand is .*must be a number from 0 to 1,000,000,000,000/);
    await expect(field(page, "Online demand")).toHaveValue(text);
    await expect(page.locator("#results")).toContainText(/422\.18.*out of date/);
    await expect(page.locator("#results")).toHaveAttribute("aria-busy", "true");
  }
  await page.reload();
  await expect(field(page, "Online demand")).toHaveValue("1e13");
  await field(page, "Online demand").fill("1,200");
  await expect(page.getByText("Read as 1200, not 1.2")).toBeVisible();
  await settled(page);
});

test("a field never takes a text for something else in silence", async ({ page }) => {
  await open(page, paper);
  await openStoreTable(page);
  await field(page, "Lost sale of Store 1").fill("40%");
  await expect(page.getByRole("alert")).toContainText("For that share of the price, type 80.");
  await field(page, "Lost sale of Store 1").fill("1.800");
  await expect(page.getByText("Read as 1.8, not 1800")).toBeVisible();
  await field(page, "Lost sale of Store 1").fill("200");

  await field(page, "Percent off").fill("7.5");
  await expect(page.getByText("7.5% is not among the discounts to try")).toBeVisible();
  await button(page, "Add 7.5%").click();
  await expect(page.getByText(/Your choice\. .* accept/)).toBeVisible();
  await expect(field(page, "Percent off")).toHaveValue("7.5");
});

test("a holding cost of zero is explained at its field", async ({ page }) => {
  await open(page, paper);
  await openStoreTable(page);
  await field(page, "Holding cost of Store 1").fill("0");
  await expect(page.getByRole("alert")).toContainText("no finite stock is best");
});

test("names are text", async ({ page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await open(page, { ...paper, name, note: name, stores: [{ ...paper.stores[0], name }] });
  await expect(page.getByRole("heading", { level: 1 })).toContainText(name);
  await expect(page.locator("img")).toHaveCount(0);
});

test("my own policy is priced beside the best", async ({ page }) => {
  await open(page, paper);
  await enterOwnPolicy(page);
  await field(page, "My reorder point").fill("5");
  await field(page, "Stock to keep of Store 1").fill("2");
  const policy = { discount: 0.25, reorder_point: 5, stores: [{ base_stock: 2, critical_level: 0 }] };
  expect(await valueOf(page, "own-cost")).toBe(native("evaluate", { ...paper, policy }).cost.total);
  const gain = (native("evaluate", { ...paper, policy }).cost.total - (await cost(page))) * (365.25 / 7);
  await expect(page.getByLabel("The answer")).toContainText(`as entered, this plan saves ${Math.round(gain).toLocaleString("en")} a year`);
  await field(page, "Critical level of Store 1").fill("3");
  await expect(page.getByRole("alert")).toContainText("from 0 to 2");
});

test("today's rules start without an offer, lead the answer, and outlast a click on the chart", async ({ page }) => {
  await open(page, paper);
  await page.getByText("Today’s rules", { exact: true }).click();
  await button(page, "Enter today’s rules").click();
  await field(page, "My reorder point").fill("5");
  await field(page, "Stock to keep of Store 1").fill("2");
  const policy = { discount: 0, reorder_point: 5, stores: [{ base_stock: 2, critical_level: 0 }] };
  const today = native("evaluate", { ...paper, policy }).cost.total;
  expect(await valueOf(page, "own-cost")).toBe(today);
  const gain = Math.round((today - (await cost(page))) * (365.25 / 7)).toLocaleString("en");
  await expect(page.locator("#results .sentence")).toContainText(`Against today’s rules, as entered, this plan saves ${gain} a year`);
  await page.locator(".charts canvas").last().click();
  expect(await valueOf(page, "own-cost")).toBe(today);
});

test("a saved file opens again, and a bad one changes nothing", async ({ page }) => {
  await open(page, paper);
  await button(page, "File").click();
  const { bytes } = await downloadFrom(page, button(page, "Download the scenario file"));
  await field(page, "Price").fill("50");
  await button(page, "File").click();
  await page.getByLabel("Open a scenario file: file").setInputFiles(asFile("bad.json", '{"version": 1,\n"price": }'));
  await expect(page.getByRole("alert")).toContainText(/bad\.json.*line 2/);
  await expect(field(page, "Price")).toHaveValue("50");
  await button(page, "File").click();
  await page.getByLabel("Open a scenario file: file").setInputFiles(asFile("good.json", bytes));
  await expect(field(page, "Price")).toHaveValue("200");
});

test("a table of 1,000 stores can be searched and edited", async ({ page }) => {
  const many = scenario("stores-1000");
  await open(page, many);
  await openStoreTable(page);
  await page.getByLabel("Find in stores").fill("store 987");
  await field(page, "Demand of Store 987").fill("30");
  many.stores[986].demand = 30;
  expect((await cost(page)) / native("optimize", many).best.cost.total).toBeCloseTo(1, 3);
  await button(page, "Add a store").click();
  await expect(field(page, "Name of row 1001")).toBeVisible();
});

test("a network without stores or costs shows no NaN", async ({ page }) => {
  const warehouse = { online_demand: 0, lead_time: 0, order_quantity: 1, holding_cost: 0, backorder_cost: 0 };
  await open(page, { version: 1, price: 0, acceptance: [[0, 0]], warehouse, stores: [] });
  expect(await cost(page)).toBe(0);
  await openStoreTable(page);
  await button(page, "Add a store").click();
  await settled(page);
  await expect(page.locator("main")).not.toContainText(/NaN|∞/);
});
