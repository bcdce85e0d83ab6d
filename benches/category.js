// A whole category, natively and in the page. SALES, PRODUCTS and ONLINE name real files; without them, a chain is made up.
import { readFileSync } from "node:fs";
import { button, open, scenario } from "../tests/browser/support.js";
import { duration, measure, scratchFile, times } from "./measure.js";

function madeUp() {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const skewed = (count) => Math.floor(count * random() ** 2);
  const date = () => new Date(Date.UTC(2020, 0, 1 + Math.floor(1800 * random()))).toISOString().slice(0, 10);
  const lines = Array.from({ length: 63_000 }, () => `${date()},${skewed(58)},${skewed(2500)},${1 + skewed(7)}\n`);
  const products = Array.from({ length: 2500 }, (_, code) => [code, 10 + skewed(1500)]).map(([code, price]) => `${code},${price},${price / 2}\n`);
  return [scratchFile("sales.csv", `date,store,product,quantity\n${lines.join("")}`), scratchFile("products.csv", `product,price,cost\n${products.join("")}`)];
}

export async function category({ page, heuristic, report }) {
  const { SALES, PRODUCTS, ONLINE: online = "0" } = process.env;
  const [sales, products] = SALES ? [SALES, PRODUCTS] : madeUp();
  const all = measure(["category", sales, products, "--online", online]);
  const count = all.result.products.length + all.result.skipped.length;
  report(`planning ${count.toLocaleString("en")} products`, `${duration(all.seconds)}, ${times(all.seconds / heuristic)} the baseline`, "at most 5×");

  await open(page, scenario("paper-best"));
  await button(page, "Whole category").click();
  const start = performance.now();
  await page.getByLabel("Choose sales: file").setInputFiles(sales);
  await page.getByRole("combobox", { name: "Web shop" }).selectOption(online);
  await page.getByLabel("Choose products: file").setInputFiles(products);
  await page.locator("#category-saving").waitFor({ timeout: 600_000 });
  report("the same in the page, from choosing the files", duration((performance.now() - start) / 1000), "a minute");

  const text = readFileSync(sales, "utf8").trimEnd() + "\n";
  const tenfold = scratchFile("tenfold.csv", text + text.slice(text.indexOf("\n") + 1).repeat(9));
  const [once, tenTimes] = [sales, tenfold].map((file) => measure(["demand", file, "--online", online], { runs: 2 }));
  report("reading ten times the order lines", `${times(tenTimes.seconds / once.seconds)} as long, ${tenTimes.megabytes} MB`, "at most 12×, under 300 MB");
}
