// A whole category, natively and in the page.
// SALES, PRODUCTS and ONLINE name real files and their web shop. Without them, a chain is made up.
import { readFileSync } from "node:fs";
import { button, open, scenario } from "../tests/browser/support.js";
import { duration, measure, scratchFile, scratchPath, secondsSince, times } from "./measure.js";

/** The size of the made-up chain. The figures in docs/performance.md depend on it. */
const chain = { orderLines: 63_000, stores: 58, products: 2500, days: 1800 };

function madeUpFiles() {
  // A Lehmer generator, so that every run has the same files.
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const skewed = (count) => Math.floor(count * random() ** 2);
  const orderLine = () => {
    const day = 1 + Math.floor(chain.days * random());
    const date = new Date(Date.UTC(2020, 0, day)).toISOString().slice(0, 10);
    return `${date},${skewed(chain.stores)},${skewed(chain.products)},${1 + skewed(7)}\n`;
  };
  const listLine = (_, code) => {
    const price = 10 + skewed(1500);
    return `${code},${price},${price / 2}\n`;
  };
  const orders = Array.from({ length: chain.orderLines }, orderLine).join("");
  const list = Array.from({ length: chain.products }, listLine).join("");
  return {
    sales: scratchFile("sales.csv", `date,store,product,quantity\n${orders}`),
    products: scratchFile("products.csv", `product,price,cost\n${list}`),
  };
}

async function secondsInPage(page, { sales, products }, online) {
  await open(page, scenario("paper-best"));
  await button(page, "Whole category").click();
  const start = performance.now();
  await page.getByLabel("Choose sales: file").setInputFiles(sales);
  await page.getByRole("combobox", { name: "Web shop" }).selectOption(online);
  await page.getByLabel("Choose products: file").setInputFiles(products);
  await page.locator("#category-saving").waitFor({ timeout: 600_000 });
  return secondsSince(start);
}

function tenfoldFile(sales) {
  const text = readFileSync(sales, "utf8").trimEnd() + "\n";
  const withoutHeader = text.slice(text.indexOf("\n") + 1);
  return scratchFile("tenfold.csv", text + withoutHeader.repeat(9));
}

export async function category({ page, heuristic, report }) {
  const { SALES, PRODUCTS, ONLINE: online = "0" } = process.env;
  const files = SALES ? { sales: SALES, products: PRODUCTS } : madeUpFiles();
  const plan = (...flags) => measure(["category", files.sales, files.products, "--online", online, ...flags]);
  const all = plan();
  const count = all.result.products.length + all.result.skipped.length;
  report({
    work: `planning ${count.toLocaleString("en")} products`,
    measured: `${duration(all.seconds)}, ${times(all.seconds / heuristic)} the baseline`,
    target: "at most 5×",
  });
  report({
    work: "the same in the page, from choosing the files",
    measured: duration(await secondsInPage(page, files, online)),
    target: "a minute",
  });

  const written = plan("--out", scratchPath("plan.xlsx"));
  report({
    work: "the same natively, with its workbook",
    measured: `${duration(written.seconds)}, ${written.megabytes} MB`,
    target: "under 100 MB",
  });
  const simulated = plan("--method", "simulation");
  report({
    work: "the same natively, by simulation",
    measured: `${duration(simulated.seconds)}, ${times(simulated.seconds / heuristic)} the baseline`,
    target: "at most 40×",
  });

  const read = (file) => measure(["demand", file, "--online", online], { runs: 2 });
  const once = read(files.sales);
  const tenTimes = read(tenfoldFile(files.sales));
  report({
    work: "reading ten times the order lines",
    measured: `${times(tenTimes.seconds / once.seconds)} as long, ${tenTimes.megabytes} MB`,
    target: "at most 12×, under 300 MB",
  });
}
