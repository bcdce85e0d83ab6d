import { readFileSync } from "node:fs";
import { unzipSync, strFromU8 } from "fflate";
import { fold } from "./category-support.js";
import { asFile, button, cost, downloadFrom, expect, field, native, open, openStoreTable, scenario, test, valueOf } from "./support.js";

const paper = scenario("paper-best");

/** A worksheet's rows, read without the library that wrote it. */
function rowsOf(workbook, sheet) {
  const parts = unzipSync(workbook);
  const matches = (text, pattern) => [...text.matchAll(pattern)];
  const strings = matches(strFromU8(parts["xl/sharedStrings.xml"]), /<t[^>]*>([^<]*)</g).map((match) => match[1]);
  const cell = ([, attributes, value]) => (attributes.includes('t="s"') ? strings[value] : Number(value));
  return matches(strFromU8(parts[`xl/worksheets/sheet${sheet}.xml`]), /<row.*?<\/row>/g).map(([row]) => matches(row, /<c ([^>]*)><v>([^<]*)/g).map(cell));
}

async function openCategory(page) {
  await open(page, paper);
  await button(page, "Whole category").click();
}

test("pasted stores are previewed, can be remapped, and replace the table on request", async ({ page }) => {
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));
  await open(page, paper);
  await openStoreTable(page);
  await button(page, "Import from a spreadsheet").click();
  expect(requested.join()).not.toContain("tables");
  await field(page, "Paste a store table").fill("Shop\tPieces\tLead time\n007\t1,5\t2\nSouth\t0,25\t1\n");
  await expect(page.getByRole("alert")).toContainText("No column was recognised as the demand");
  await page.getByRole("combobox", { name: "Take column 2 (Pieces) as" }).selectOption("demand");
  await field(page, "Holding cost for every store").fill("12");
  await expect(page.getByText("2 of 2 lines used. Found 2 stores.")).toBeVisible();
  await page.getByText("What was read").click();
  await expect(page.getByText("holding cost 12 a week")).toBeVisible();
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
  await button(page, "Replace the stores with 2 rows").click();
  const stores = [[1.5, 2], [0.25, 1]].map(([demand, lead_time]) => ({ demand, lead_time, holding_cost: 12, lost_sale_cost: 200, transport_cost: paper.stores[0].transport_cost }));
  expect(await cost(page)).toBeCloseTo(native("optimize", { ...paper, stores }).best.cost.total, 6);
  const { bytes } = await downloadFrom(page, button(page, "Download the plan as CSV"));
  expect(String(bytes)).toContain(",007,store,1,yes,");
});

test("a dropped template and a downloaded store table both import", async ({ page }) => {
  await open(page);
  const before = await cost(page);
  await openStoreTable(page);
  const workbook = await downloadFrom(page, button(page, "Download the stores as Excel"));
  await button(page, "Import from a spreadsheet").click();
  const template = await downloadFrom(page, button(page, "Download a template"));
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "template.csv"));
    return data;
  }, String(template.bytes));
  await page.locator(".picker").dispatchEvent("drop", { dataTransfer });
  await button(page, "Replace the stores with 2 rows").click();
  await button(page, "Import from a spreadsheet").click();
  await page.getByLabel("Choose a store table: file").setInputFiles(asFile("stores.xlsx", workbook.bytes));
  await button(page, "Replace the stores with 12 rows").click();
  expect(await cost(page)).toBe(before);
});

test("sales and products lead to a workbook of plans", async ({ page }) => {
  await openCategory(page);
  await page.getByLabel("Choose sales: file").setInputFiles(asFile("sales.xls", readFileSync("tests/data/tables/sales.xls")));
  await page.getByRole("combobox", { name: "Web shop" }).selectOption("Web");
  await expect(page.getByText("1,204 units of 2 products in 1 store.")).toBeVisible();
  await page.getByLabel("Choose products: file").setInputFiles(asFile("products.csv", "Code,Name,Price,Cost\n007,=Sofa,900,400\nB-2,Bike,2000,1200\nC,Lamp,50,20\n"));
  await page.getByText("1 product not planned").click();
  await expect(page.getByRole("row", { name: "Lamp It has no sales" })).toBeVisible();

  const { bytes } = await downloadFrom(page, button(page, "Download all plans as Excel"));
  const [header, ...rows] = rowsOf(bytes, 1);
  expect(header.slice(6, 10)).toEqual(["reorder_point", "min", "max", "order_quantity"]);
  expect(rows.map((row) => row.slice(0, 3).join()).sort()).toEqual(["007,=Sofa,Köln", "007,=Sofa,Warehouse", "B-2,Bike,Köln", "B-2,Bike,Warehouse"]);
  for (const [stocked, ...rule] of rows.map((row) => row.slice(5, 10))) {
    const [point, , , quantity] = rule;
    expect(rule).toEqual(stocked === "yes" ? [point, point + 1, point + quantity, quantity] : [-1, 0, 0, 0]);
  }
  expect(rowsOf(bytes, 2)).toContainEqual(["ordering_cost", 50]);

  await page.getByLabel("Choose sales: file").setInputFiles(asFile("broken.csv", "date,quantity\nsoon,1\n"));
  await expect(page.getByRole("alert")).toContainText(/Row 2.*soon/);
  await expect(button(page, "Bike")).toBeVisible();
  await expect(page.getByText("These results are out of date")).toBeVisible();
  await expect(button(page, "Download all plans as Excel")).toBeDisabled();
  await expect(button(page, "Download all plans as CSV")).toBeDisabled();
  await field(page, "Paste sales").fill("sku,W1,W2\nB-2,3,4\n");
  await expect(button(page, "Download all plans as Excel")).toBeEnabled();
  await expect(page.getByText("These results are out of date")).toHaveCount(0);
});

const ORDERS = `date,store,sku,quantity,till
2025-01-06,North,A,2,1
2025-01-14,Web,A,3,1
2025-01-22,North,B,4,9
2025-01-30,Web,B,5,1
`;
const choice = (page, name) => page.getByRole("combobox", { name, exact: true });

test("an import is accounted for, and no choice resets another", async ({ page }) => {
  await openCategory(page);
  await field(page, "Paste sales").fill(ORDERS);
  await expect(page.getByText("4 of 4 lines used. Found 2 stores, 2 products and 14 units, from 2025-01-06 to 2025-01-30.")).toBeVisible();
  await expect(page.getByRole("img", { name: "Sales over time" })).toBeVisible();
  await expect(choice(page, "Dates are written")).toBeHidden();
  await choice(page, "Web shop").selectOption("Web");

  await page.getByText("Change how it is read").click();
  await choice(page, "Encoding of a text file").selectOption("windows-1252");
  await choice(page, "Column to filter").selectOption("till");
  await field(page, "Value to filter").fill("9");
  await button(page, "Add the filter").click();
  await expect(page.getByText(/3 of 4 lines used.* 10 units/)).toBeVisible();
  await page.getByText("What was read").click();
  await expect(page.getByText("1 line left out by the filter on till.")).toBeVisible();
  await expect(choice(page, "Web shop")).toHaveValue("Web");
  await expect(choice(page, "Encoding of a text file")).toHaveValue("windows-1252");
  await expect(field(page, "Paste sales")).toHaveValue(ORDERS);
});

test("a choice that leads to an error can be taken back", async ({ page }) => {
  await openCategory(page);
  await field(page, "Paste sales").fill(ORDERS);
  await choice(page, "Web shop").selectOption("Web");
  await page.getByText("Change how it is read").click();
  const mends = [
    [() => field(page, "Row of the headers").fill("99"), () => field(page, "Row of the headers").fill("")],
    [() => choice(page, "Encoding of a text file").selectOption("UTF-16BE"), () => choice(page, "Encoding of a text file").selectOption({ index: 0 })],
    [() => choice(page, "Take column 2 (store) as").selectOption("–"), () => button(page, "Take back: The store comes from no column").click()],
  ];
  for (const [spoil, mend] of mends) {
    await spoil();
    await expect(page.getByRole("alert")).toBeVisible();
    await expect(choice(page, "Web shop")).toHaveValue("Web");
    await mend();
    await expect(page.getByText("4 of 4 lines used")).toBeVisible();
  }
});

test("ambiguous dates are asked about", async ({ page }) => {
  await openCategory(page);
  await field(page, "Paste sales").fill("date,quantity\n01/02/2025,1\n04/03/2025,1\n");
  await expect(page.getByRole("alert")).toContainText("ambiguous");
  await page.getByRole("combobox", { name: "Dates are written" }).selectOption("Month first (12/31)");
  await expect(page.getByLabel("To", { exact: true })).toHaveValue("2025-04-03");
});

test("the sample is one click away, and a product opens in the calculator", async ({ page }) => {
  await openCategory(page);
  await button(page, "Try a sample").click();
  const saving = Number(await page.locator("#category-saving").getAttribute("data-value"));
  expect(saving).toBeGreaterThan(0);
  await expect(page.getByRole("img", { name: "How few products" })).toBeVisible();
  await button(page, "Cost a week").click();
  await page.getByLabel("Find in products", { exact: true }).fill("sofa");
  const first = page.getByRole("group", { name: "Planned products" }).getByRole("row").nth(1);
  const listed = Number((await first.getByRole("cell").nth(4).textContent()).replace(",", ""));
  await first.getByRole("button", { name: /^Sofa/ }).click();
  expect((await valueOf(page, "total-cost")) / listed).toBeCloseTo(1, 3);
  await button(page, "Whole category").click();
  await expect(page.locator("#category-saving")).toHaveAttribute("data-value", String(saving));
});

test("planning can be cancelled, and assumptions saved and opened", async ({ page }) => {
  await openCategory(page);
  const codes = Array.from({ length: 4000 }, (_, code) => code);
  await page.getByLabel("Choose sales: file").setInputFiles(asFile("sales.csv", `sku,W1,W2\n${codes.map((code) => `${code},40,${code % 50}`).join("\n")}`));
  await page.getByLabel("Choose products: file").setInputFiles(asFile("products.csv", `sku,price,cost\n${codes.map((code) => `${code},900,400`).join("\n")}`));
  await page.locator("#category").getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Planning was cancelled")).toBeVisible();

  await fold(page, "Assumptions").click();
  await page.getByLabel("Open assumptions: file").setInputFiles("tests/fixtures/v1/assumptions.json");
  await expect(field(page, "Holding in a store")).toHaveValue("60");
  const { bytes } = await downloadFrom(page, button(page, "Save assumptions"));
  expect(JSON.parse(bytes)).toEqual(JSON.parse(readFileSync("tests/fixtures/v1/assumptions.json")));
});

test("assumptions outlast a reload", async ({ page }) => {
  await openCategory(page);
  await fold(page, "Assumptions").click();
  await field(page, "Holding in a store").fill("80");
  await page.reload();
  await expect(page.getByText("Holding costs of 80% a year in stores")).toBeVisible();
});
