import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { button, cost, downloadFrom, expect, field, native, open, scenario, sharpened, slider, tab, test, valueOf } from "./support.js";

const paper = scenario("paper-best");
const formulaGap = JSON.parse(readFileSync("tests/data/formula-gap.json"));
const policy = { discount: 0.12, reorder_point: 3, stores: [{ base_stock: 3, critical_level: 1 }] };
const inPacks = { ...paper, units_per_customer: [[1, 0.5], [2, 0.5]], stores: [{ ...paper.stores[0], case_pack: 2 }] };

const region = (page, name) => page.getByRole("region", { name });
const printed = async (page) => String(execFileSync("pdftotext", ["-raw", "-", "-"], { input: await page.pdf() })).replace(/\s+/g, " ");

async function downloadedPolicy(page) {
  await tab(page, "What to stock").click();
  const { bytes } = await downloadFrom(page, button(page, "Download the plan as CSV"));
  const [header, ...lines] = String(bytes).trim().split(/\r?\n/).map((line) => line.split(","));
  const [warehouse, ...stores] = lines.map((cells) => Object.fromEntries(cells.map((cell, at) => [header[at], Number(cell)])));
  const levels = stores.map((store) => ({ base_stock: store.max, critical_level: store.critical_level }));
  return { discount: warehouse.discount, reorder_point: warehouse.reorder_point, stores: levels };
}

async function chartRows(page, title) {
  await button(page, `Table of ${title}`).click();
  const rows = await page.getByRole("group", { name: title }).locator("tbody tr").evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  await button(page, `Table of ${title}`).click();
  return rows;
}

/** Takes the policy from the download, has the command line price it, and looks for both in every view. */
async function expectAgreement(page, network, flags) {
  await sharpened(page);
  const plan = await downloadedPolicy(page);
  const evaluated = native("evaluate", { ...network, policy: plan }, ...flags);
  const { cost, stores: [rates] } = evaluated.mean ?? evaluated;
  const total = cost.total.toFixed(2);
  const percent = Math.round(100 * plan.discount);
  const [{ base_stock, critical_level }] = plan.stores;

  const expectHeadline = async () => {
    await expect(region(page, "The answer").locator(".sentence")).toContainText(`${percent}% off for home delivery`);
    await expect(region(page, "The answer").locator("dt").first()).toContainText(`(${total} a`);
    await expect(slider(page, "Discount")).toHaveValue(String(percent));
    await expect(field(page, "Percent off")).toHaveValue(String(percent));
    expect((await chartRows(page, "cost against discount")).map((row) => row.slice(1))).toContainEqual([`${percent}%`, total]);
    expect(await chartRows(page, "cost against critical level")).toContainEqual([`Keep ${base_stock}`, String(critical_level), total]);
  };
  await expectHeadline();
  await expect(region(page, "The plan")).toContainText(new RegExp(`reorder point of ${String(plan.reorder_point).replace("-", "−")}`));
  const cells = page.getByRole("group", { name: "Stores in the plan" }).getByRole("cell");
  await expect(cells.first()).toHaveText(new RegExp(`^${base_stock}\\b`));
  await expect(cells.last()).toHaveText(`${((100 * rates.lost) / network.stores[0].demand).toFixed(1)}%`);
  await tab(page, "Costs").click();
  await expect(region(page, "Where the money goes").getByRole("row", { name: "Total" })).toContainText(total);
  await tab(page, "How sure").click();
  await expect(page.locator("#check")).toContainText(total);

  await button(page, "Pin to compare").click();
  await sharpened(page);
  await expect(region(page, "Pinned and now").getByRole("row", { name: "Total" })).toContainText(total + total);
  await button(page, "Unpin").click();

  await button(page, "Summary").click();
  await expect(page).toHaveURL(/view=summary/);
  await page.reload();
  await sharpened(page);
  await expectHeadline();
  const onPaper = await printed(page);
  for (const text of [`${percent}% off for home delivery`, total, `Keep ${base_stock}`]) expect(onPaper).toContain(text);
  return plan;
}

async function typeTarget(page) {
  await tab(page, "Service level").click();
  await field(page, "Service target").fill("99");
}

/** Each chooses a plan, and says what must then be true of the policy in force. */
const choices = {
  "the best plan": { choose: async () => {}, holds: (plan, best) => expect(plan).toEqual(best) },
  "the discount slider": { choose: (page) => slider(page, "Discount").fill("10"), holds: (plan) => expect(plan.discount).toBe(0.1) },
  "an own policy": {
    choose: (page) => page.getByRole("combobox", { name: "Plan in force" }).selectOption("My own policy"),
    holds: (plan) => expect(plan).toEqual(policy),
  },
  "a typed target": { choose: typeTarget, holds: (plan, best) => expect(plan).not.toEqual(best) },
  "an adopted target": {
    async choose(page) {
      await slider(page, "Discount").fill("10");
      await typeTarget(page);
      await button(page, "Use as my own policy").click();
    },
    holds: (plan, best) => [best, policy].forEach((other) => expect(plan).not.toEqual(other)),
  },
};

const bases = {
  formula: { network: paper, flags: [] },
  simulation: { network: inPacks, flags: ["--method", "simulation"] },
};

for (const [basis, { network, flags }] of Object.entries(bases)) {
  for (const [name, { choose, holds }] of Object.entries(choices)) {
    test(`by ${basis}, every view and the download show ${name}`, async ({ page }) => {
      test.slow();
      await open(page, { ...network, policy });
      await choose(page);
      holds(await expectAgreement(page, network, flags), native("optimize", network, ...flags).best.policy);
    });
  }
}

test("the page and the command line plan alike by simulation", async ({ page }) => {
  await open(page, formulaGap, "&method=simulation");
  await sharpened(page);
  const { best, saving, by_discount } = native("optimize", formulaGap, "--method", "simulation");
  expect(await cost(page)).toBe(best.cost.total);
  expect(await valueOf(page, "saving")).toBe(saving);
  expect(await downloadedPolicy(page)).toEqual(best.policy);
  expect((await chartRows(page, "cost against discount")).map((row) => row[2])).toEqual(by_discount.map((point) => point.cost.toFixed(2)));
});

test("a slider's first answer by simulation is marked as rough, and cannot be downloaded", async ({ page }) => {
  await open(page, inPacks);
  await sharpened(page);
  const whileRough = page.waitForFunction(() => {
    if (!document.querySelector('#results[data-effort="first"][aria-busy]')) return null;
    const downloads = [...document.querySelectorAll('#results button[aria-label^="Download"]')];
    return { standing: document.getElementById("proof").textContent, canDownload: downloads.some((one) => !one.disabled) };
  });
  await slider(page, "Warehouse holding cost").fill("12");
  expect(await (await whileRough).jsonValue()).toEqual({ standing: expect.stringContaining("rough"), canDownload: false });
  await sharpened(page);
  await expect(page.locator("#proof")).toHaveText(/^By simulation: the cost is known to ± \d/);
  await expect(button(page, "Download the plan as CSV")).toBeEnabled();
  await tab(page, "How sure").click();
  await expect(page.locator("#break-even")).toContainText("It still pays if only", { timeout: 60_000 });
  await expect(page.locator("#tornado").getByRole("row", { name: "Acceptance" })).toBeVisible({ timeout: 60_000 });
});

test("where the formula is off, the headline says so, and one click plans by simulation", async ({ page }) => {
  const note = "Most of its sales were on one day.";
  await open(page, { ...formulaGap, note });
  const warning = /The formula is off here\. Simulated, this plan costs 3[45]\.\d\d ±/;
  await expect(region(page, "The answer")).toContainText(warning);
  await expect(region(page, "About this product")).toContainText(note);
  await button(page, "Summary").click();
  const onPaper = await printed(page);
  expect(onPaper).toMatch(warning);
  expect(onPaper).toContain(note);
  expect(onPaper).not.toContain("Proven");

  const proofs = await page.evaluateHandle(() => {
    const texts = [];
    const record = () => texts.push(document.getElementById("proof").textContent);
    new MutationObserver(record).observe(document.getElementById("results"), { subtree: true, childList: true, characterData: true });
    return texts;
  });
  await slider(page, "Discount").fill("20");
  await expect(region(page, "The answer")).toContainText(/Offer 20% off.*The formula is off here/);
  await button(page, "Return to the best").click();
  expect((await proofs.jsonValue()).join()).not.toContain("Proven");

  await button(page, "Plan by simulation").click();
  await expect(page).toHaveURL(/&method=simulation/);
  await sharpened(page);
  await button(page, "Calculator").click();
  const truly = native("simulate", { ...formulaGap, policy: await downloadedPolicy(page) }).mean.cost.total;
  expect(truly).toBeLessThan(32.6 * 1.005);
  expect(Math.abs((await cost(page)) / truly - 1)).toBeLessThan(0.015);
  await expect(page.locator(".loss")).toHaveCount(0);
  await tab(page, "How sure").click();
  for (const name of ["The answer", "How far to trust it"]) await expect(region(page, name)).not.toContainText(/formula/i);
});

test("instructions speak of packs, and of customers who want several", async ({ page }) => {
  await open(page, { ...inPacks, policy }, "&plan=own&view=summary");
  const onPaper = await printed(page);
  expect(onPaper).toContain("Order a pack whenever a whole one fits");
  expect(onPaper).toContain("Keep 3, in packs of 2. When a sale would leave none, offer 12% off for home delivery.");
  expect(onPaper).toContain("A customer wants 1.5 units on average.");
});
