import { asFile, button, expect, field, open } from "./support.js";

export const tab = (page, name) => page.getByRole("tab", { name, exact: true });
export const answer = (page) => page.getByRole("region", { name: "The category’s answer" });
export const saving = (page) => page.locator("#category-saving");
export const fold = (page, title) => page.locator("summary").filter({ hasText: new RegExp(`^${title}`) });
export const give = (page, what, content) => page.getByLabel(`Choose ${what}: file`).setInputFiles(asFile(`${what}.csv`, content));
export const kept = (page) => expect(page.getByText("These files are kept in this browser")).toBeVisible();

/** Also waits for the comparison with today's rules, and for a replay. */
export const sendable = (page) => expect(button(page, "Print")).toBeEnabled({ timeout: 60_000 });

export async function openCategory(page) {
  await open(page);
  await button(page, "Whole category").click();
}

export async function openSample(page) {
  await openCategory(page);
  await button(page, "Try a sample").click();
  await sendable(page);
}

export async function copyCategoryLink(page) {
  await button(page, "Copy link").click();
  return field(page, "Link to this category").inputValue();
}

/** Products that sell in two stores and on the web, on the 5th and the 20th of each month, with rules that overstock. */
export function chain(products = 12) {
  const codes = Array.from({ length: products }, (_, code) => `C${code}`);
  const places = ["North", "South", "Web"];
  const months = Array.from({ length: 12 }, (_, month) => String(month + 1).padStart(2, "0"));
  const days = months.flatMap((month) => [`2025-${month}-05`, `2025-${month}-20`]);
  const table = (header, rows) => [header, ...rows].join("\n");
  return {
    sales: table("date,store,sku,quantity", codes.flatMap((code, first) => days.map((day, at) => `${day},${places[(first + at) % 3]},${code},1`))),
    products: table("sku,name,price,cost", codes.map((code, at) => `${code},<b>Sofa ${at}</b>,${900 + at},400`)),
    rules: table("sku,location,min,max", codes.flatMap((code) => [`${code},Warehouse,10,20`, `${code},North,4,4`, `${code},South,4,4`])),
  };
}

/** Gives the chain's files, and names its web shop. */
export async function giveChain(page) {
  const files = chain();
  await give(page, "sales", files.sales);
  await page.getByRole("combobox", { name: "Web shop" }).selectOption("Web");
  await give(page, "products", files.products);
  await give(page, "rules", files.rules);
  await expect(page.locator("#today-saving")).toBeVisible();
  await sendable(page);
}
