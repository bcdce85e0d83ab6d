// The simulator against SimPy, and refinement.
import { inWorker, open, scenario } from "../tests/browser/support.js";
import { baseline, duration, measure, scenarioFile, scratchFile, settleMs, times } from "./measure.js";

/** More customers hide the time that a process takes to start, and make the benchmark longer. */
const customers = 20_000_000;

export async function simulator({ page, report }) {
  const file = scenarioFile("stores-100");
  const network = scenario("stores-100");
  const simpy = baseline("simpy_network.py", file).customers_per_second;
  const run = (count, runs) => measure(["simulate", file, "--customers", String(count)], { runs, threads: "1" });
  const native = run(customers, 3);
  const rate = customers / native.seconds;
  report({
    work: "simulating `stores-100` on one core",
    measured: `${(rate / 1e6).toFixed(0)} million customers a second, ${times(rate / simpy)} SimPy`,
    target: "at least 300×",
  });

  await open(page, scenario("paper-best"));
  await page.waitForTimeout(settleMs);
  const job = { network, policy: network.policy, reference: network.policy, customers, seed: 0 };
  const wasm = await inWorker(page, "check", job, 3);
  report({
    work: "the same in wasm",
    measured: `${times(wasm.seconds / native.seconds)} native`,
    target: "at most 2×",
  });
  report({
    work: "memory for 20 and 200 million customers",
    measured: `${native.megabytes} MB, ${run(10 * customers, 0).megabytes} MB`,
    target: "no growth",
  });

  const tenStores = { ...network, stores: network.stores.slice(0, 10), policy: undefined };
  const tenFile = scratchFile("ten.json", JSON.stringify(tenStores));
  const refined = measure(["optimize", tenFile, "--refine"], { threads: "1" });
  report({ work: "refining 10 stores on one core", measured: duration(refined.seconds), target: "seconds" });
}
