// The optimiser: natively, in a worker, and at the limits.
import { inWorker, open, scenario } from "../tests/browser/support.js";
import { duration, measure, scenarioFile, scratchFile, settleMs, times } from "./measure.js";

export async function optimizer({ page, heuristic, report }) {
  const hundred = measure(["optimize", scenarioFile("stores-100")], { runs: 30 });
  report({
    work: "`stores-100`, whole process, with proof",
    measured: `${duration(hundred.seconds)}, ${times(heuristic / hundred.seconds)} the baseline`,
    target: "at least 200×",
  });

  await open(page, scenario("paper-best"));
  await page.waitForTimeout(settleMs);
  const wasm = await inWorker(page, "solve", { network: scenario("stores-100"), method: { kind: "proven", effort: "Full" } }, 30);
  report({
    work: "the same in wasm",
    measured: `${duration(wasm.seconds)}, ${times(wasm.seconds / hundred.seconds)} native`,
    target: "at most 2×",
  });

  const thousand = measure(["optimize", scenarioFile("stores-1000")], { runs: 10 });
  const growth = times(thousand.seconds / hundred.seconds);
  report({
    work: "`stores-1000`",
    measured: `${duration(thousand.seconds)}, ${growth} \`stores-100\`, ${thousand.megabytes} MB`,
    target: "at most 10×, under 100 MB",
  });
}

const usualWarehouse = { online_demand: 1, lead_time: 1, order_quantity: 10, holding_cost: 8, backorder_cost: 40 };
const manyDiscounts = Array.from({ length: 101 }, (_, step) => step / 400);

/** A scenario whose store rows all differ, so that no two can share their work. */
function large({ rows, store, warehouse, discounts = manyDiscounts }) {
  const unlike = (row) => 1 - 0.4 * ((row * 0.618034) % 1);
  const stores = Array.from({ length: rows }, (_, row) => ({
    lead_time: 1,
    holding_cost: 15 * unlike(3 * row),
    lost_sale_cost: 300 * unlike(7 * row),
    ...store,
    demand: store.demand * unlike(row),
  }));
  return {
    version: 1,
    price: 200,
    acceptance: [[0, 0.1], [0.25, 0.75]],
    discounts,
    warehouse: { ...usualWarehouse, ...warehouse },
    stores,
  };
}

const limitCases = [
  { name: "5,000 rows, 101 discounts", rows: 5000, store: { demand: 2.4 }, warehouse: { lead_time: 10 } },
  {
    name: "24 rows of up to 500 a lead time, 101 discounts",
    rows: 24,
    store: { demand: 500 },
    warehouse: { lead_time: 10 },
  },
  {
    name: "2,400 such rows, a free offer",
    rows: 2400,
    store: { demand: 500 },
    warehouse: { lead_time: 0.1 },
    discounts: [0],
  },
  { name: "5,000 rows of 1,000 display units, 101 discounts", rows: 5000, store: { demand: 2.4, min_stock: 1000 } },
];

export function limits({ report }) {
  for (const { name, ...shape } of limitCases) {
    const file = scratchFile("large.json", JSON.stringify(large(shape)));
    const { result, seconds, megabytes } = measure(["optimize", file]);
    const gap = 100 * (1 - result.lower_bound / result.best.cost.total);
    report({
      work: `at the limits: ${name}`,
      measured: `${duration(seconds)}, ${megabytes} MB, gap ${gap.toFixed(2)}%`,
      target: "about 10 s, 500 MB",
    });
  }
}
