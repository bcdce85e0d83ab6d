// The optimiser: natively, in a worker, behind the page's sliders, and at the limits.
import { inWorker, open, scenario } from "../tests/browser/support.js";
import { duration, measure, median, scenarioFile, scratchFile, times } from "./measure.js";

export async function optimizer({ page, heuristic, report }) {
  const hundred = measure(["optimize", scenarioFile("stores-100")], { runs: 30 });
  report("`stores-100`, whole process, with proof", `${duration(hundred.seconds)}, ${times(heuristic / hundred.seconds)} the baseline`, "at least 200×");
  await open(page, scenario("paper-best"));
  await page.waitForTimeout(3000);
  const wasm = await inWorker(page, "solve", { network: scenario("stores-100"), method: "Proof" }, 30);
  report("the same in wasm", `${duration(wasm.seconds)}, ${times(wasm.seconds / hundred.seconds)} native`, "at most 2×");
  const thousand = measure(["optimize", scenarioFile("stores-1000")], { runs: 10 });
  report("`stores-1000`", `${duration(thousand.seconds)}, ${times(thousand.seconds / hundred.seconds)} \`stores-100\`, ${thousand.megabytes} MB`, "at most 10×, under 100 MB");
}

export async function sliders({ page, heuristic, report }) {
  await open(page, { ...scenario("stores-100"), discounts: undefined });
  // From the input event until the results match it, with the charts drawn.
  const drag = (id, values) =>
    page.evaluate(async ([id, values]) => {
      const [slider, results, spans] = [document.getElementById(id), document.getElementById("results"), []];
      for (const value of values) {
        const start = performance.now();
        await new Promise((resolve) => {
          const observer = new MutationObserver(() => results.ariaBusy === "false" && resolve(observer.disconnect()));
          observer.observe(results, { attributeFilter: ["aria-busy", "data-value"], subtree: true });
          slider.value = value;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
        });
        spans.push((performance.now() - start) / 1000);
        await new Promise((resolve) => setTimeout(resolve, 60));
      }
      return spans;
    }, [id, values]);
  const steps = Array.from({ length: 24 }, (_, step) => step);
  const holding = median(await drag("store-holding", steps.map((step) => 8.1 + step)));
  report("holding slider to results, 100 stores, 26 discounts", `${duration(holding)}, 1/${Math.round(heuristic / holding)} of the baseline`, "at most 1/60");
  report("discount slider to results", duration(median(await drag("discount", steps))), "one frame, 16.7 ms");
}

function large(rows, store, warehouse, rest) {
  const unlike = (row) => 1 - 0.4 * ((row * 0.618034) % 1);
  const stores = Array.from({ length: rows }, (_, row) => ({
    lead_time: 1, holding_cost: 15 * unlike(3 * row), lost_sale_cost: 300 * unlike(7 * row), ...store, demand: store.demand * unlike(row),
  }));
  const house = { online_demand: 1, lead_time: 1, order_quantity: 10, holding_cost: 8, backorder_cost: 40, ...warehouse };
  const discounts = Array.from({ length: 101 }, (_, step) => step / 400);
  return { version: 1, price: 200, acceptance: [[0, 0.1], [0.25, 0.75]], discounts, warehouse: house, stores, ...rest };
}

export function limits({ report }) {
  const cases = {
    "5,000 rows, 101 discounts": large(5000, { demand: 2.4 }, { lead_time: 10 }),
    "24 rows of up to 500 a lead time, 101 discounts": large(24, { demand: 500 }, { lead_time: 10 }),
    "2,400 such rows, a free offer": large(2400, { demand: 500 }, { lead_time: 0.1 }, { discounts: [0] }),
    "5,000 rows of 1,000 display units, 101 discounts": large(5000, { demand: 2.4, min_stock: 1000 }),
  };
  for (const [name, json] of Object.entries(cases)) {
    const { result, seconds, megabytes } = measure(["optimize", scratchFile("large.json", JSON.stringify(json))]);
    const gap = 100 * (1 - result.lower_bound / result.best.cost.total);
    report(`at the limits: ${name}`, `${duration(seconds)}, ${megabytes} MB, gap ${gap.toFixed(2)}%`, "about 10 s, 500 MB");
  }
}
