// Planning by simulation, with late deliveries, weekly trucks and pairs: natively, and behind a slider.
import { readFileSync } from "node:fs";
import { open, scenario, settled } from "../tests/browser/support.js";
import { duration, measure, median, scratchFile, times } from "./measure.js";

function withOperations(plain) {
  const lateDeliveries = [[0, 0.7], [1, 0.1], [2, 0.1], [3, 0.1]];
  return {
    ...plain,
    policy: undefined,
    units_per_customer: [[1, 0.7], [2, 0.3]],
    warehouse: { ...plain.warehouse, supplier_delays: lateDeliveries },
    stores: plain.stores.map((store) => ({ ...store, delivery_interval: 1 })),
  };
}

function plan(name, runs) {
  const file = scratchFile(`${name}.json`, JSON.stringify(withOperations(scenario(name))));
  return measure(["optimize", file], { runs });
}

/** Runs in the page. The seconds from an input event until a first answer shows, and until the final one does. */
function move({ id, value }) {
  const slider = document.getElementById(id);
  const results = document.getElementById("results");
  const start = performance.now();
  return new Promise((resolve) => {
    let first;
    const observer = new MutationObserver(() => {
      const seconds = (performance.now() - start) / 1000;
      if (results.dataset.effort === "first") {
        first ??= seconds;
      } else if (results.ariaBusy === "false") {
        observer.disconnect();
        resolve({ first: first ?? seconds, final: seconds });
      }
    });
    observer.observe(results, { attributeFilter: ["aria-busy", "data-effort"] });
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

async function sliderSeconds(page) {
  const television = JSON.parse(readFileSync("src/calculator/product/examples/television.json", "utf8"));
  await open(page, withOperations(television));
  await page.locator('#results:not([data-effort="first"])').waitFor();
  const steps = [];
  for (let value = 8; value < 17; value++) {
    await settled(page);
    steps.push(await page.evaluate(move, { id: "store-holding", value }));
  }
  return { first: median(steps.map((step) => step.first)), final: median(steps.map((step) => step.final)) };
}

export async function operations({ page, heuristic, report }) {
  const hundred = plan("stores-100", 3);
  report({
    work: "`stores-100` by simulation, with late deliveries, weekly trucks and pairs",
    measured: `${duration(hundred.seconds)}, ${(hundred.seconds / heuristic).toFixed(2)}× the baseline`,
    target: "at most 0.5×",
  });

  const thousand = plan("stores-1000", 1);
  const growth = times(thousand.seconds / hundred.seconds);
  report({
    work: "the same with 1,000 stores",
    measured: `${duration(thousand.seconds)}, ${growth} \`stores-100\`, ${thousand.megabytes} MB`,
    target: "at most 10×, under 200 MB",
  });

  const { first, final } = await sliderSeconds(page);
  report({
    work: "holding slider to a first answer, the television with the same facts",
    measured: `${duration(first)}, 1/${Math.round(heuristic / first)} of the baseline; final after ${duration(final)}`,
    target: "at most 1/15",
  });
}
