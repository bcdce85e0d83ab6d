import { button, expect, field, native, open, scenario, scenarioIn, tab, test } from "./support.js";

const paper = scenario("paper-best");

test("a typed target shows a plan that meets it, costed at the true lost-sale cost", async ({ page }) => {
  await open(page, paper);
  await tab(page, "Service level").click();
  await field(page, "Service target").fill("98");
  await expect(page.locator("#service").getByRole("status").filter({ hasText: "Serving" })).toContainText("a year more than the best plan");
  await tab(page, "What to stock").click();
  await expect(page.getByRole("region", { name: "The plan for the target" })).toBeVisible();
  await tab(page, "Service level").click();
  await button(page, "Use as my own policy").click();
  await expect(page).toHaveURL(/plan=own&target=0\.98/);

  const { cost, stores: [store] } = native("evaluate", scenarioIn(page.url()));
  const served = 1 - store.lost / paper.stores[0].demand;
  expect(served).toBeGreaterThanOrEqual(0.98);
  await expect(page.locator("#service")).toContainText(new RegExp(`Serving ${(100 * served).toFixed(2)}% .* costs ${cost.total.toFixed(2)} per`));
});

test("a point of the chart sets the target", async ({ page }) => {
  await open(page, paper);
  await tab(page, "Service level").click();
  const chart = page.getByRole("img", { name: "Cost against service level" });
  await chart.click({ position: { x: (await chart.boundingBox()).width - 5, y: 5 } });
  await expect(field(page, "Service target")).toHaveValue(/^99\./);
  await expect(page.locator("#service")).toContainText(/Serving (99\.\d\d|100\.00)%/);
});

test("a target that shelf limits rule out says so", async ({ page }) => {
  await open(page, { ...paper, stores: [{ ...paper.stores[0], max_stock: 1 }] }, "&target=0.99&target_curve=no_discount");
  // With one unit and a load of 0.5, a store is sold out a third of the time.
  await expect(page.getByRole("alert")).toHaveText("The stores’ shelf limits rule out 99%. The most that they allow here is 66.66%.");
});
