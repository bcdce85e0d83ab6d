import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { button, cost, downloadFrom, expect, field, linkTo, scenario, scenarioIn, slider, test } from "./support.js";

const paper = scenario("paper-best");
const singleFile = pathToFileURL("dist/omnistock.html").href;
const contentOf = (link) => [scenarioIn(link), link.split(/&check=\w+/)[1]];

test("the single file works from a disk, and sharing saves a copy with the scenario in it", async ({ page, context }, testInfo) => {
  await context.setOffline(true);
  await page.goto(singleFile + linkTo({ ...paper, name: '"></script>Sofa' }));
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
  const plan = await downloadFrom(page, button(page, "Download the plan as Excel"));
  expect(String(plan.bytes.subarray(0, 2))).toBe("PK");

  // A copy of a copy must work too.
  for (const [holdingCost, copy] of ["12", "14"].map((value) => [value, testInfo.outputPath(`${value}.html`)])) {
    await slider(page, "Warehouse holding cost").fill(holdingCost);
    const shared = await cost(page);
    writeFileSync(copy, (await downloadFrom(page, button(page, "Share a copy"))).bytes);
    await page.goto(pathToFileURL(copy).href);
    expect(await cost(page)).toBe(shared);
    await expect(page).toHaveTitle('"></script>Sofa · omnistock');
  }
});

test("the hosted page, opened from a disk, points to the single file", async ({ page }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expect(page.getByRole("alert")).toContainText("open omnistock.html");
});

test("links and kept scenarios of format 1 open with the same results", async ({ page }) => {
  const { settings, draft, comparison, storage } = JSON.parse(readFileSync("tests/fixtures/v1/page.json"));
  for (const saved of [settings, comparison]) {
    await page.goto("about:blank");
    await page.goto(`./${saved.link}`);
    expect(await cost(page)).toBeCloseTo(saved.cost, 8);
    await expect(page).toHaveURL(/&end=1$/);
    expect(contentOf(page.url())).toEqual(contentOf(`${saved.link}&end=1`));
  }
  await expect(page.getByRole("region", { name: "Pinned and now" })).toContainText(comparison.verdict);
  await page.goto(`./${draft.link}`);
  await expect(field(page, "Price")).toHaveValue(draft.price);

  await page.evaluate(({ key, value }) => localStorage.setItem(key, value), storage);
  await button(page, "File").click();
  await button(page, storage.name).click();
  await expect(field(page, "Price")).not.toHaveValue(draft.price);
  await expect.poll(() => cost(page)).toBeCloseTo(storage.cost, 8);
});

test("Firefox loads the page and the single file, follows a slider and reopens the link", async ({ baseURL }) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  const shownCost = (tab) => () => tab.evaluate(() => Number(document.querySelector('[aria-busy="false"] #total-cost')?.dataset.value));
  try {
    for (const address of [baseURL, singleFile]) {
      const [tab, other] = [await firefox.newPage(), await firefox.newPage()];
      await tab.bringToFront();
      await tab.goto(address + linkTo(paper));
      await expect.poll(shownCost(tab)).toBeCloseTo(422.1792, 3);
      await tab.focus("#discount");
      await tab.keyboard.press("Home");
      await expect.poll(shownCost(tab)).toBeCloseTo(526.4297, 3);
      await expect.poll(() => tab.evaluate(() => location.hash)).toContain("discount=0");
      await other.goto(await tab.evaluate(() => location.href));
      await expect.poll(shownCost(other)).toBeCloseTo(526.4297, 3);
    }
  } finally {
    await firefox.close();
  }
});
