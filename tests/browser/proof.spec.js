import { readFileSync } from "node:fs";
import { cost, expect, inWorker, native, open, scenario, slider, tab, test } from "./support.js";

test("the proof follows the answer, and goes when an input moves", async ({ page }) => {
  await open(page, scenario("stores-100"));
  await expect(page.locator("#proof")).toHaveText("Proven: no plan is more than 0.1% cheaper on these inputs, by the formula.");
  await slider(page, "Discount").fill("10");
  await expect(page.locator("#proof")).toContainText("no plan with this discount");
  const unproven = page.waitForFunction(() => !document.getElementById("proof").textContent.includes("Proven"));
  await slider(page, "Warehouse holding cost").fill("12");
  await unproven;
  await expect(page.locator("#proof")).toContainText("Proven");
});

test("the paper's method shows its cost beside ours", async ({ page }) => {
  await open(page, scenario("stores-100"));
  await tab(page, "How sure").click();
  await page.getByRole("combobox", { name: "Method" }).selectOption("The paper’s heuristic");
  await expect(page.getByRole("region", { name: "How the plan is found" })).toContainText(/4,964\.67.*4,959\.90/);
  await page.reload();
  expect(await cost(page)).toBeCloseTo(4964.6666, 3);
});

test("native and wasm choose the same policy, to the last bit of its cost", async ({ page }) => {
  await open(page, scenario("paper-best"));
  const cases = JSON.parse(readFileSync("tests/data/optimize.json")).map((one) => one.scenario);
  for (const network of [...cases, scenario("stores-100"), scenario("stores-1000")]) {
    network.warehouse.transport_cost ??= 0;
    const { best, by_discount } = native("optimize", network);
    const plans = (await inWorker(page, "solve", { network, method: { kind: "proven", effort: "Full" } })).result.plans.by_discount;
    expect(plans.map((plan) => [plan.cost.total, plan.lower_bound])).toEqual(by_discount.map((point) => [point.cost, point.lower_bound]));
    const packed = best.policy.stores.flatMap((levels) => [levels.critical_level, 0, levels.base_stock, 0]);
    expect(plans.map((plan) => plan.policy)).toContainEqual([best.policy.discount, best.policy.reorder_point, packed]);
  }
});
