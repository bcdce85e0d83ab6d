import { readFileSync } from "node:fs";
import { cost, enterOwnPolicy, expect, field, inWorker, native, open, scenario, scenarioIn, tab, test } from "./support.js";

// One store behind a slow supplier: the formula is 7% low, and a higher reorder point is truly cheaper.
const [slowSupplier] = JSON.parse(readFileSync("tests/data/simulate.json"));
const inexact = { ...slowSupplier.scenario, policy: undefined };

test("the check says when the formula holds, and when it does not", async ({ page }) => {
  await open(page);
  await tab(page, "How sure").click();
  await expect(page.locator("#check")).toContainText(/The cost and the saving hold\..*€1,4\d\d\.\d\d ± €\d/);
  await open(page, inexact);
  await expect(page.locator("#check")).toContainText(/is off.*17[67]\.\d\d ±.*164\.29/);
});

test("an edit cancels the check, and the results do not wait for it", async ({ page }) => {
  // Long lead times make the check take many seconds.
  const slow = scenario("paper-best");
  slow.warehouse = { ...slow.warehouse, online_demand: 9000, lead_time: 10 };
  slow.stores[0].lead_time = 100;
  slow.discounts = [0.25];
  await open(page, slow);
  await tab(page, "How sure").click();
  await expect(page.locator("#check").getByRole("progressbar")).toHaveAttribute("value", /0\./, { timeout: 60_000 });
  const stopped = Promise.any(page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve))));
  await field(page, "Online demand").fill("0.5");
  await stopped;
  slow.warehouse.online_demand = 0.5;
  const expected = native("optimize", slow).best.cost.total;
  expect((await cost(page)) / expected).toBeCloseTo(1, 2);
  await expect(page.locator("#check")).toContainText(`The formula gives ${expected.toFixed(2)}`);
});

test("one click finds the plan that is truly cheaper", async ({ page }) => {
  await open(page, inexact);
  await page.getByRole("region", { name: "The answer" }).getByRole("button", { name: "Plan by simulation" }).click();
  await expect(page.locator("#proof")).toContainText("By simulation", { timeout: 60_000 });
  await expect(page.getByRole("region", { name: "The plan" })).toContainText("reorder point of 13");
  await enterOwnPolicy(page);
  await expect(field(page, "My reorder point")).toHaveValue("13");
  await expect.poll(() => scenarioIn(page.url()).policy).toEqual(slowSupplier.best_known.policy);
});

test("the break-even and the tornado match the command line", async ({ page }) => {
  const paper = scenario("paper-best");
  await open(page, paper);
  const { break_even, inputs } = native("sensitivity", paper);
  const [unpersuaded, expected] = [paper.acceptance[0][1], paper.acceptance.at(-1)[1]];
  await tab(page, "How sure").click();
  await expect(page.locator("#break-even")).toContainText(`if only ${Math.round(100 * (unpersuaded + break_even * (expected - unpersuaded)))}% do`);
  await expect(page.locator("#tornado").getByRole("row", { name: "Acceptance" })).toContainText(`${(100 * inputs[1].low.saving).toFixed(1)}%`);
});

test("a policy gets the same simulation natively and in wasm, to the last bit", async ({ page }) => {
  await open(page, scenario("paper-best"));
  const network = scenario("stores-100");
  const { cost, stores, half_width } = native("evaluate", network, "--method", "simulation");
  const { result } = await inWorker(page, "price", { network, policy: network.policy, method: { kind: "simulation", effort: "Full" } });
  expect([result.plan.cost, result.plan.noise.cost, result.stores]).toEqual([cost, half_width.cost.total, stores]);
});
