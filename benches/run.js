// Runs the benchmark's parts, all or those named, and prints the tables of docs/performance.md.
import { spawn } from "node:child_process";
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { category } from "./category.js";
import { baseline, scenarioFile } from "./measure.js";
import { operations } from "./operations.js";
import { limits, optimizer } from "./optimizer.js";
import { replay } from "./replay.js";
import { simulator } from "./simulator.js";
import { sliders } from "./sliders.js";

const parts = { optimizer, sliders, limits, simulator, operations, category, replay };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !parts[name]);
if (unknown) throw new Error(`There is no part "${unknown}". The parts are: ${Object.keys(parts).join(", ")}.`);

const report = ({ work, measured, target }) => console.log(`| ${work} | ${measured} | ${target} |`);

const port = 8138;
const pageOptions = {
  baseURL: `http://127.0.0.1:${port}/tools/omnistock/`,
  viewport: { width: 1440, height: 900 },
  deviceScaleFactor: 2,
};
const server = spawn("node", ["tests/browser/server.js", port]);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] });
try {
  const timeHeuristic = () => baseline("paper_heuristic.py", scenarioFile("stores-100")).seconds;
  const heuristic = Math.min(timeHeuristic(), timeHeuristic());
  const machine = `${cpus().length} cores of ${cpus()[0].model}, Chromium ${browser.version()}`;
  console.log(`${machine}. Baseline: ${heuristic.toFixed(2)} s.\n`);
  console.log("| work | measured | target |\n|---|---|---|");
  for (const name of chosen) {
    const page = await browser.newPage(pageOptions);
    await parts[name]({ page, heuristic, report });
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
}
