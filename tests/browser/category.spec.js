import { unzipSync, strFromU8 } from "fflate";
import { fold, give, openCategory, tab } from "./category-support.js";
import { asFile, button, downloadFrom, expect, field, open, scenario, scenarioIn, test } from "./support.js";

const products = (page) => page.getByRole("group", { name: "Planned products" });
const simulation = (page) => page.getByRole("checkbox", { name: "Plan by simulation" });
const download = (page) => button(page, "Download all plans as Excel");

/** Gives a category of chairs that sell in fours, seldom enough for a warning. */
async function openChairs(page, count) {
  const codes = Array.from({ length: count }, (_, code) => `C${code}`);
  const lines = codes.flatMap((code) => [1, 3, 5, 7, 9, 11].map((month) => `2025-${String(month).padStart(2, "0")}-15,S${month % 3},${code},4`));
  await open(page, scenario("paper-best"));
  await button(page, "Whole category").click();
  await page.getByLabel("Choose sales: file").setInputFiles(asFile("sales.csv", `date,store,sku,quantity\n${lines.join("\n")}`));
  await page.getByLabel("Choose products: file").setInputFiles(asFile("products.csv", `sku,price,cost\n${codes.map((code) => `${code},900,400`).join("\n")}`));
}

test("customers who buy several units are simulated, and an opened product keeps the method and its warnings", async ({ page }) => {
  await openChairs(page, 3);
  await expect(page.locator("#category-basis")).toContainText("By simulation");
  await expect(simulation(page)).toBeChecked();
  await expect(products(page).getByRole("cell", { name: /^Simulation/ })).toHaveCount(3);
  await expect(page.getByText("several units per order").filter({ visible: true })).toHaveCount(0);
  const { bytes } = await downloadFrom(page, download(page));
  const texts = strFromU8(unzipSync(bytes)["xl/sharedStrings.xml"]);
  expect(texts).toContain(">simulation<");
  expect(texts).toContain("This product has sold little.");

  await button(page, "C0").click();
  await expect(page).toHaveURL(/method=simulation/);
  const opened = scenarioIn(page.url());
  expect(opened.units_per_customer).toEqual([[4, 1]]);
  expect(opened.note).toContain("This product has sold little.");

  await button(page, "Whole category").click();
  await simulation(page).uncheck();
  await expect(page.locator("#category-basis")).toContainText("By the formula");
  await expect(products(page).getByRole("cell", { name: "several units per order" })).toHaveCount(3);
});

test("the formula's results come first, and cannot be downloaded while any is provisional", async ({ page }) => {
  await openChairs(page, 1500);
  await expect(page.locator("#category-saving")).toContainText("Provisionally");
  await page.locator("#category").getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Simulating was cancelled")).toBeVisible();
  await expect(download(page)).toBeDisabled();
  await page.getByLabel("Find in products", { exact: true }).fill("C1499");
  await expect(products(page)).toContainText("Formula, provisional");
  await button(page, "Simulate the rest").click();
  await expect(page.locator("#category-basis")).toContainText(/so far: [1-9]/);
});

test("late deliveries bring simulation, and outlast a reload", async ({ page }) => {
  await openChairs(page, 1);
  await simulation(page).uncheck();
  const view = page.locator("details", { has: fold(page, "Assumptions") });
  await fold(page, "Assumptions").click();
  await fold(page, "How you operate").click();
  await view.getByRole("button", { name: "Add late deliveries" }).click();
  await field(view, "Share of deliveries in row 2").fill("20");
  await expect(field(view, "Share of deliveries in row 1")).toHaveValue("80");
  await expect(simulation(page)).toBeChecked();
  await expect(simulation(page)).toBeDisabled();
  await expect(page.locator("#category-basis")).toContainText("By simulation");

  await page.reload();
  await fold(page, "Assumptions").click();
  const { bytes } = await downloadFrom(page, button(page, "Save assumptions"));
  expect(JSON.parse(bytes).supplier_delays).toEqual([[0, 0.8], [1, 0.2]]);
});

test("one click shows the sample's forecast and its saving against today's rules", async ({ page }) => {
  await open(page);
  await button(page, "Whole category").click();
  await button(page, "Try a sample").click();
  const saving = page.locator("#today-saving");
  await expect(saving).toContainText(/That saves .* a year against today’s rules/);
  await tab(page, "Demand").click();
  await expect(page.getByRole("img", { name: "Sales and forecast" })).toBeVisible();
  const shown = await page.locator("#forecast-product").textContent();
  await button(page, "Forecast of the product after").click();
  await expect(page.locator("#forecast-product")).not.toHaveText(shown);

  await tab(page, "What changes").click();
  await expect(page.getByText("Stock over the plans’ maximums")).toBeVisible();
  const changes = page.getByRole("group", { name: "Changes to today’s rules" });
  const gains = (await changes.locator("tbody td:first-of-type").allTextContents()).map((text) => Number(text.replaceAll(",", "")));
  expect(gains).toHaveLength(10);
  expect(gains).toEqual(gains.toSorted((a, b) => b - a));
  await changes.getByRole("button").first().click();
  await expect(page).toHaveURL(/today=/);
  expect(scenarioIn(page.url()).policy.discount).toBe(0);

  await button(page, "Whole category").click();
  const before = await saving.getAttribute("data-value");
  await fold(page, "Today’s rules").click();
  await page.getByRole("combobox", { name: "Your system reorders when stock is" }).selectOption("At or below the minimum");
  await expect(saving).not.toHaveAttribute("data-value", before);
  await field(page, "The location that is the warehouse").fill("Nowhere");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert").filter({ hasText: "No location is called “Nowhere”" })).toBeVisible();
  await expect(saving).toHaveCount(0);

  await button(page, "Remove the rules").click();
  await fold(page, "Assumptions").click();
  await page.getByRole("checkbox", { name: "Plan for the plain average" }).check();
  await expect(page.locator("#forecast-summary")).toHaveText("The plans rest on the plain average of the whole history.");
  await expect(page.locator("#category-saving")).toBeVisible();
});

test("plans with more rows than a worksheet holds are refused as a workbook, before any is written", async ({ page }) => {
  const codes = Array.from({ length: 1100 }, (_, code) => code);
  await openCategory(page);
  const quickest = { version: 1, acceptance: [[0, 0]], forecast: "average", stock_unsold: false };
  await page.getByLabel("Open assumptions: file").setInputFiles(asFile("assumptions.json", JSON.stringify(quickest)));
  await give(page, "sales", `sku,store,W1,W2\n${codes.map((code) => `${code},S${code % 1000},1,1`).join("\n")}`);
  await give(page, "products", `sku,price,cost\n${codes.map((code) => `${code},900,400`).join("\n")}`);
  await expect(page.getByText("has 1101100 rows, and a worksheet holds 1048575. Export it as CSV.")).toBeVisible({ timeout: 80_000 });
  await expect(download(page)).toBeDisabled();
  await expect(button(page, "Download all plans as CSV")).toBeEnabled();
});
