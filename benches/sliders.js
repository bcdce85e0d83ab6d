// How soon the page follows its sliders, on a dense screen.
import { open, scenario } from "../tests/browser/support.js";
import { duration, median, settleMs } from "./measure.js";

const jumps = 24;

/** Runs in the page. For each value, the seconds from the input event to the painted headline, and to all results. */
async function move({ id, values }) {
  const slider = document.getElementById(id);
  const results = document.getElementById("results");
  const cost = () => document.getElementById("total-cost").dataset.value;
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const once = (holds) => new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!holds()) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(results, { attributeFilter: ["aria-busy", "data-value"], subtree: true });
  });

  const spans = [];
  for (const value of values) {
    const before = cost();
    const start = performance.now();
    const seconds = () => (performance.now() - start) / 1000;
    const headline = once(() => cost() !== before).then(painted).then(seconds);
    const all = once(() => cost() !== before && results.ariaBusy === "false").then(seconds);
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    spans.push({ headline: await headline, all: await all });
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return spans;
}

export async function sliders({ page, heuristic, report }) {
  await open(page, { ...scenario("stores-100"), discounts: undefined });
  await page.waitForTimeout(settleMs);
  const against = (seconds) => `${duration(seconds)}, 1/${Math.round(heuristic / seconds)} of the baseline`;

  // Steps of the golden ratio jump far each time, and cover the range evenly.
  const { min, max } = await page.locator("#store-holding").evaluate(({ min, max }) => ({ min: Number(min), max: Number(max) }));
  const values = Array.from({ length: jumps }, (_, jump) => min + (max - min) * (((jump + 1) * 0.618034) % 1));
  const holding = await page.evaluate(move, { id: "store-holding", values });
  report({
    work: "holding slider to the headline, 100 stores, 26 discounts",
    measured: against(median(holding.map((span) => span.headline))),
    target: "at most 1/100",
  });
  report({
    work: "the same to all results and charts",
    measured: against(median(holding.map((span) => span.all))),
    target: "at most 1/60",
  });

  const discount = await page.evaluate(move, { id: "discount", values: Array.from({ length: jumps }, (_, percent) => percent) });
  report({
    work: "discount slider to results",
    measured: duration(median(discount.map((span) => span.all))),
    target: "one frame, 16.7 ms",
  });
}
