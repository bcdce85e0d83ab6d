// Planning from a real history. CHAIN names the folder of the chain's two files, and VN2 the competition's table.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { button, open, scenario } from "../tests/browser/support.js";
import { duration, measure, scratchFile, secondsSince, times } from "./measure.js";
import { vn2 } from "./vn2.js";

const online = "12";
const start = "2013-05-01";
const noOffer = { version: 1, acceptance: [[0, 0]] };

const whole = (amount) => Math.round(amount).toLocaleString("en");

/** The same rows under ten codes for each product. The chain's files have no quoted cells. */
function tenfoldFile(path, name) {
  const [header, ...rows] = readFileSync(path, "utf8").trimEnd().split(/\r?\n/);
  const column = header.split(",").indexOf("product");
  const copies = (row) => {
    const cells = row.split(",");
    return Array.from({ length: 10 }, (_, copy) => cells.with(column, `${cells[column]}${copy}`).join(","));
  };
  return scratchFile(name, [header, ...rows.flatMap(copies), ""].join("\n"));
}

async function secondsInPage(page, { sales, products }, assumptions) {
  await open(page, scenario("paper-best"));
  await button(page, "Whole category").click();
  await page.getByLabel("Open assumptions: file").setInputFiles(assumptions);
  await page.getByLabel("Choose sales: file").setInputFiles(sales);
  await page.getByRole("combobox", { name: "Web shop" }).selectOption(online);
  await page.getByLabel("Choose products: file").setInputFiles(products);
  // A simulation of the category would share the cores with the replay.
  await page.getByRole("checkbox", { name: "Plan by simulation" }).uncheck();
  await page.locator('#category[aria-busy="false"] #category-saving').waitFor({ timeout: 600_000 });
  await page.getByRole("tab", { name: "Would it have worked?" }).click();
  await page.getByText("When it starts").click();
  await page.getByLabel("First day").fill(start);
  const clicked = performance.now();
  await button(page, "Replay my sales").click();
  await page.locator("#replay-verdict").waitFor({ timeout: 600_000 });
  return secondsSince(clicked);
}

async function chain({ page, heuristic, report }) {
  const folder = process.env.CHAIN;
  const files = { sales: join(folder, "sales.csv"), products: join(folder, "products.csv") };
  const assumptions = scratchFile("no-offer.json", JSON.stringify(noOffer));
  const flags = ["--online", online, "--start", start, "--assumptions", assumptions];
  const once = measure(["replay", files.sales, files.products, ...flags], { runs: 1 });
  const ours = once.result.plan.cost.total;
  const cover = once.result.cover.cost.total;
  const gap = `${Math.abs(100 * (1 - ours / cover)).toFixed(1)}% ${ours < cover ? "cheaper" : "dearer"}`;
  report({
    work: `the chain from ${start} with no offer, against the best weeks-of-cover rule`,
    measured: `${whole(ours)} against ${whole(cover)}, ${gap}`,
    target: "at least 7% cheaper",
  });
  report({
    work: "that replay, planning by formula",
    measured: `${duration(once.seconds)}, ${times(once.seconds / heuristic)} the baseline`,
    target: "at most 3×",
  });
  report({
    work: "the same in the page, from the click",
    measured: duration(await secondsInPage(page, files, assumptions)),
    target: "a minute",
  });

  const sales = tenfoldFile(files.sales, "tenfold-sales.csv");
  const products = tenfoldFile(files.products, "tenfold-products.csv");
  const tenTimes = measure(["replay", sales, products, ...flags]);
  report({
    work: "replaying ten times the products",
    measured: `${times(tenTimes.seconds / once.seconds)} as long, ${tenTimes.megabytes} MB`,
    target: "at most 12×, under 500 MB",
  });
}

export async function replay(tools) {
  for (const [variable, rows] of Object.entries({ CHAIN: chain, VN2: vn2 })) {
    if (process.env[variable]) await rows(tools);
    else console.error(`${variable} is not set, so the rows for its data are left out.`);
  }
}
