// The simulator against SimPy, and refinement.
import { inWorker, open, scenario } from "../tests/browser/support.js";
import { baseline, duration, measure, scenarioFile, scratchFile, times } from "./measure.js";

export async function simulator({ page, report }) {
  const [file, network, customers] = [scenarioFile("stores-100"), scenario("stores-100"), 20_000_000];
  const simpy = baseline("simpy_network.py", file).customers_per_second;
  const run = (count, runs) => measure(["simulate", file, "--customers", String(count)], { runs, threads: "1" });
  const native = run(customers, 3);
  const rate = customers / native.seconds;
  report("simulating `stores-100` on one core", `${(rate / 1e6).toFixed(0)} million customers a second, ${times(rate / simpy)} SimPy`, "at least 150×");
  await open(page, scenario("paper-best"));
  await page.waitForTimeout(3000);
  const wasm = await inWorker(page, "check", { network, policy: network.policy, reference: network.policy, customers, seed: 0 }, 3);
  report("the same in wasm", `${times(wasm.seconds / native.seconds)} native`, "at most 2×");
  report("memory for 20 and 200 million customers", `${native.megabytes} MB, ${run(10 * customers, 0).megabytes} MB`, "no growth");
  const ten = scratchFile("ten.json", JSON.stringify({ ...network, stores: network.stores.slice(0, 10), policy: undefined }));
  report("refining 10 stores on one core", duration(measure(["optimize", ten, "--refine"], { threads: "1" }).seconds), "seconds");
}
