import { unzipSync, strFromU8 } from "fflate";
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
  const view = page.locator("details", { hasText: "3. Assumptions" });
  await view.getByText("3. Assumptions").click();
  await view.getByText("How you operate").click();
  await view.getByRole("button", { name: "Add late deliveries" }).click();
  await field(view, "Share of deliveries in row 2").fill("20");
  await expect(field(view, "Share of deliveries in row 1")).toHaveValue("80");
  await expect(simulation(page)).toBeChecked();
  await expect(simulation(page)).toBeDisabled();
  await expect(page.locator("#category-basis")).toContainText("By simulation");

  await page.reload();
  await view.getByText("3. Assumptions").click();
  const { bytes } = await downloadFrom(page, button(page, "Save assumptions"));
  expect(JSON.parse(bytes).supplier_delays).toEqual([[0, 0.8], [1, 0.2]]);
});
