import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { tab } from "./category-support.js";
import { asFile, button, expect, open, scenario, test } from "./support.js";

const step = (page) => page.locator("#replay");
const verdict = (page) => page.locator("#replay-verdict");
const table = (page, name) => step(page).getByRole("group", { name, exact: true });

/** Products that sell on the 5th and the 20th of each of the first months of 2025. */
function files(products, months = 12) {
  const codes = Array.from({ length: products }, (_, code) => `C${code}`);
  const days = Array.from({ length: months }, (_, month) => `2025-${String(month + 1).padStart(2, "0")}`).flatMap((month) => [`${month}-05`, `${month}-20`]);
  const lines = codes.flatMap((code, first) => days.map((day, at) => `${day},S${(first + at) % 3},${code},1`));
  return {
    sales: `date,store,sku,quantity\n${lines.join("\n")}`,
    products: `sku,price,cost\n${codes.map((code, at) => `${code},${900 + at},400`).join("\n")}`,
  };
}

async function give(page, { sales, products }) {
  await open(page, scenario("paper-best"));
  await button(page, "Whole category").click();
  await page.getByLabel("Choose sales: file").setInputFiles(asFile("sales.csv", sales));
  await page.getByLabel("Choose products: file").setInputFiles(asFile("products.csv", products));
  await tab(page, "Would it have worked?").click();
}

test("the sample is replayed by itself, beside today's rules", async ({ page }) => {
  await open(page);
  await button(page, "Whole category").click();
  await button(page, "Try a sample").click();
  await expect(verdict(page)).toContainText(/today’s rules.*weeks-of-cover rule/, { timeout: 60_000 });
  await tab(page, "Would it have worked?").click();
  await expect(table(page, "Results of each set of rules").getByRole("rowheader")).toHaveText([
    "Our plan",
    "Our plan, no discount",
    "Today’s rules",
    "Best weeks of cover",
  ]);
  await expect(table(page, "Promised and real costs").getByRole("rowheader")).toHaveCount(2);
  await expect(page.locator("#replay-basis")).toContainText(/by the formula.*real shelves.*on trust.*in hindsight/);

  await step(page).getByLabel("What the replay’s chart shows").selectOption("Stock held");
  await button(page, "Table of the replay over time").click();
  await expect(table(page, "The replay over time").getByRole("columnheader").last()).toHaveText("Stock held");

  const first = table(page, "Gains and losses").getByRole("rowheader").first();
  const largestGain = await first.textContent();
  await step(page).getByLabel("Order of the replay’s table").selectOption("Largest losses first");
  await expect(first).not.toHaveText(largestGain);
});

test("a replay waits for a click, agrees with the command line, and goes out of date", async ({ page }, testInfo) => {
  const given = files(3);
  await give(page, given);
  await expect(page.locator("#category-saving")).toBeVisible();
  await expect(step(page)).toHaveAttribute("aria-busy", "false");
  await expect(verdict(page)).toHaveCount(0);
  await step(page).getByText("When it starts").click();
  await step(page).getByLabel("First day").fill("2025-07-01");
  await button(page, "Replay my sales").click();
  await expect(step(page)).toContainText("From 2025-07-01 to 2025-12-20");

  const paths = Object.entries(given).map(([name, content]) => {
    writeFileSync(testInfo.outputPath(`${name}.csv`), content);
    return testInfo.outputPath(`${name}.csv`);
  });
  const program = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/omnistock`;
  const native = JSON.parse(execFileSync(program, ["replay", ...paths, "--start", "2025-07-01", "--json"], { stdio: "pipe" }));
  expect(Number(await verdict(page).getAttribute("data-value"))).toBeCloseTo(native.plan.cost.total, 4);

  await step(page).getByRole("combobox", { name: "Remake plans" }).selectOption("Never");
  await expect(step(page)).toContainText("out of date");
  await expect(verdict(page)).toHaveCount(0);
  await expect(button(page, "Download the replay over time as PNG")).toBeDisabled();
  await button(page, "Replay my sales").click();
  await expect(page.locator("#replay-basis")).toContainText("made once");
  await expect(step(page)).not.toContainText("out of date");
});

test("a long replay shows its progress, and can be cancelled", async ({ page }) => {
  await give(page, files(1500));
  await step(page).getByText("When it starts").click();
  await step(page).getByRole("combobox", { name: "Remake plans" }).selectOption("Every week");
  await tab(page, "Products").click();
  await button(page, "Test them now").click();
  await expect(button(page, "Cancel the replay")).toBeFocused();
  await expect(step(page).getByRole("progressbar", { name: "Replaying" })).toBeVisible();
  await button(page, "Cancel the replay").click();
  await expect(step(page)).toHaveAttribute("aria-busy", "false");
  await expect(button(page, "Replay my sales")).toBeFocused();
  await expect(verdict(page)).toHaveCount(0);
});

test("a history that is too short says how much is needed", async ({ page }) => {
  await give(page, files(2, 1));
  await button(page, "Replay my sales").click();
  await expect(step(page).getByRole("alert")).toContainText(/too short.*at least \d+ days/);
});
