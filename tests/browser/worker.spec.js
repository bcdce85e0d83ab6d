import { gzipSync } from "node:zlib";
import { readFileSync } from "node:fs";
import { cost, expect, field, linkTo, native, open, scenario, slowScenario, test } from "./support.js";

const paper = scenario("paper-best");

test("slow work shows progress, and is dropped when the inputs change", async ({ page }) => {
  await page.goto(`./${linkTo(slowScenario())}`);
  await expect(page.getByRole("progressbar", { name: "Working out the plan" })).toHaveAttribute("value", /0\./);
  const stopped = Promise.any(page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve))));
  await page.evaluate((link) => (location.hash = link), linkTo(paper));
  await stopped;
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
});

test("a worker that fails gives a message and restarts", async ({ page }) => {
  await open(page, paper);
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new Error("broken on purpose");
    };
  });
  await field(page, "Price").fill("300");
  await expect(page.getByRole("alert")).toContainText("restarted");
  expect(await cost(page)).toBeCloseTo(native("optimize", { ...paper, price: 300 }).best.cost.total, 6);
});

test("a slider writes to no list, as each write sets the browser's autofill to work", async ({ page }) => {
  await open(page);
  const before = await cost(page);
  await page.evaluate(() => {
    const own = Object.getOwnPropertyDescriptor(HTMLSelectElement.prototype, "selectedIndex");
    window.listWrites = 0;
    Object.defineProperty(HTMLSelectElement.prototype, "selectedIndex", {
      get: own.get,
      set() {
        window.listWrites++;
      },
    });
  });
  await page.locator("#store-holding").press("End");
  await expect.poll(() => cost(page)).toBeGreaterThan(before);
  expect(await page.evaluate(() => window.listWrites)).toBe(0);
});

test("the first load is under 1 MB gzipped", async ({ page, context }) => {
  const names = new Set();
  context.on("request", (request) => names.add(new URL(request.url()).pathname.split("/").pop() || "index.html"));
  await open(page);
  expect([...names]).toEqual(expect.arrayContaining(["page_bg.wasm", "engine_bg.wasm"]));
  const bytes = [...names].reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
  console.log(`first load: ${Math.round(bytes / 1000)} kB gzipped`);
  expect(bytes).toBeLessThan(1_000_000);
});
