import { readFileSync } from "node:fs";
import { chain, fold, give, giveChain, kept, openCategory, openSample, saving, sendable } from "./category-support.js";
import { button, expect, field, test } from "./support.js";

const stored = JSON.parse(readFileSync("tests/fixtures/v1/category-storage.json"));

/** Writes these texts into the category's store as bytes, and gives the keys that it then has. */
function inStore(page, texts = {}) {
  return page.evaluate(async (texts) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("omnistock"));
    const store = database.transaction("category", "readwrite").objectStore("category");
    for (const [key, text] of Object.entries(texts)) store.put(new TextEncoder().encode(text), key);
    const keys = await done(store.getAllKeys());
    database.close();
    return keys;
  }, texts);
}

async function openEmpty(page) {
  await openCategory(page);
  await expect(page.locator("#category")).toHaveAttribute("aria-busy", "false");
}

test("the sample outlasts a reload, until it is forgotten", async ({ page }) => {
  await openSample(page);
  await kept(page);
  const total = await saving(page).getAttribute("data-value");
  await page.reload();
  await expect(saving(page)).toHaveAttribute("data-value", total, { timeout: 60_000 });
  await button(page, "Forget these files").click();
  await expect(button(page, "Choose sales")).toBeFocused();
  await expect(saving(page)).toHaveCount(0);
  await expect.poll(() => inStore(page)).toEqual([]);
  await expect(button(page, "Forget these files")).toHaveCount(0);
});

test("another tab gets the files with their assumptions, and so the same total", async ({ page, context }) => {
  await openCategory(page);
  await giveChain(page);
  const usual = await saving(page).getAttribute("data-value");
  await fold(page, "Assumptions").click();
  await field(page, "Holding in a store").fill("80");
  await expect(saving(page)).not.toHaveAttribute("data-value", usual);
  await sendable(page);
  const other = await context.newPage();
  await openCategory(other);
  await expect(saving(other)).toHaveAttribute("data-value", await saving(page).getAttribute("data-value"));
});

test("a file of tens of megabytes is kept", async ({ page }) => {
  await openCategory(page);
  await give(page, "sales", `date,sku,quantity,remark\n${`2025-01-06,A,1,${"x".repeat(3000)}\n2025-06-06,A,1,y\n`.repeat(10_000)}`);
  await kept(page);
  await page.reload();
  await fold(page, "Sales sales.csv").click();
  await expect(page.getByText("20,000 of 20,000 lines used")).toBeVisible({ timeout: 60_000 });
});

test("storage of format 1 opens, with its pasted cells and its note", async ({ page }) => {
  await openEmpty(page);
  await inStore(page, stored);
  await page.evaluate(() => sessionStorage.removeItem("omnistock.assumptions"));
  await page.reload();
  await expect(page.locator("#today-saving")).toContainText("€");
  await expect(field(page, "Note for the reader")).toHaveValue("For Monday’s meeting.");
  await fold(page, "Sales").click();
  await expect(field(page, "Paste sales")).toHaveValue(stored.sales);
});

test("damaged storage is ignored with a message, and new files replace it", async ({ page }) => {
  await openEmpty(page);
  await inStore(page, { ...stored, sales: "date" });
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("are damaged, so they were not opened");
  await give(page, "products", chain().products);
  await kept(page);
  expect(await inStore(page)).toEqual(["index", "products", "settings"]);
});

test("blocked storage says so, and loses nothing on screen", async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Blocked on purpose", "SecurityError");
    };
  });
  await openEmpty(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await giveChain(page);
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
  await expect(saving(page)).toBeVisible();
});

test("full storage says so, and keeps no older files in the place of the new", async ({ page }) => {
  await openCategory(page);
  await giveChain(page);
  await kept(page);
  // A browser aborts the transaction that would pass its quota.
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = function () {
      queueMicrotask(() => this.transaction.error ?? this.getKey("index").addEventListener("success", () => this.transaction.abort()));
    };
  });
  await give(page, "products", chain(3).products);
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
  await sendable(page);
  expect(await inStore(page)).toEqual([]);
});
