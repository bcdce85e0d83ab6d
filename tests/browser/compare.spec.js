import { button, copyLink, cost, expect, field, native, open, scenario, test } from "./support.js";

const paper = scenario("paper-best");

test("a pinned scenario shows beside the present one, and the link carries both", async ({ page }) => {
  const now = native("optimize", { ...paper, price: 300 }).best.cost.total;
  await open(page, paper);
  await button(page, "Pin to compare").click();
  await field(page, "Price").fill("300");
  const showsBoth = async () => {
    const comparison = page.getByRole("region", { name: "Pinned and now" });
    await expect(comparison.getByRole("group", { name: "Inputs that differ" }).getByRole("row")).toHaveText([/Pinned/, /^Price.*200300$/]);
    await expect(comparison.getByRole("row", { name: "Total" })).toContainText(`422.18${now.toFixed(2)}`);
    await expect(comparison.getByRole("row", { name: "Warehouse reorder point" })).toBeVisible();
    await expect(page.locator(".legend").filter({ hasText: "Pinned" })).toHaveCount(2);
  };
  await showsBoth();
  const link = await copyLink(page);
  await page.goto("about:blank");
  await page.goto(link);
  await showsBoth();
  await button(page, "Unpin").click();
  await expect(page.getByText("Pinned")).toHaveCount(0);
});

test("a pinned scenario that passes a limit in the present period says so, and can be unpinned", async ({ page }) => {
  await open(page, { ...paper, warehouse: { ...paper.warehouse, backorder_cost: 1e12 } });
  await button(page, "Pin to compare").click();
  await field(page, "Backorder cost").fill("20");
  await page.getByText("Currency, period and note").click();
  await page.getByRole("combobox", { name: "Period" }).selectOption("year");
  await expect(page.getByRole("alert")).toContainText("The pinned scenario cannot be compared per year. Backorder cost is");
  expect(await cost(page)).toBeCloseTo((422.1792 * 365.25) / 7, 1);
  await button(page, "Unpin").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

async function keepAs(page, name) {
  await button(page, "File").click();
  await field(page, "Name to save it under").fill(name);
  await button(page, "Save").click();
}

test("a named scenario is kept in the browser until it is deleted", async ({ page }) => {
  await open(page, paper);
  await keepAs(page, "<i>Spring</i>");
  await page.goto("about:blank");
  await open(page);
  await button(page, "File").click();
  await button(page, "<i>Spring</i>").click();
  await expect(field(page, "Price")).toHaveValue("200");
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
  await button(page, "File").click();
  await button(page, "Delete <i>Spring</i>").click();
  await expect(button(page, "<i>Spring</i>")).toHaveCount(0);
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(["omnistock.recent"]);
});

const storageFaults = {
  blocked: () => Object.defineProperty(window, "localStorage", { get() { throw new DOMException("", "SecurityError"); } }),
  full: () => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch (_full) {
        continue;
      }
    }
  },
};

for (const [kind, fault] of Object.entries(storageFaults)) {
  test(`${kind} storage gives a message and loses nothing`, async ({ page }) => {
    await page.addInitScript(fault);
    await open(page, paper);
    await keepAs(page, "Spring");
    await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
    expect(await cost(page)).toBeCloseTo(422.1792, 3);
  });
}
