// Runs the benchmark's parts, all or those named, and prints the tables of docs/performance.md.
import { spawn } from "node:child_process";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { category } from "./category.js";
import { baseline, scenarioFile } from "./measure.js";
import { limits, optimizer, sliders } from "./optimizer.js";
import { simulator } from "./simulator.js";

const parts = { optimizer, sliders, limits, simulator, category };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !parts[name]);
if (unknown) throw new Error(`There is no part "${unknown}". The parts are: ${Object.keys(parts).join(", ")}.`);

const port = 8138;
const server = spawn("node", ["tests/browser/server.js", port]);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] });
try {
  const heuristic = Math.min(...[1, 2].map(() => baseline("paper_heuristic.py", scenarioFile("stores-100")).seconds));
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}. Baseline: ${heuristic.toFixed(2)} s.\n`);
  console.log("| work | measured | target |\n|---|---|---|");
  for (const name of chosen) {
    const page = await browser.newPage({ baseURL: `http://127.0.0.1:${port}/tools/omnistock/`, viewport: { width: 1440, height: 900 } });
    await parts[name]({ page, heuristic, report: (...cells) => console.log(`| ${cells.join(" | ")} |`) });
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
}
