import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { answer, chain, copyCategoryLink, fold, give, giveChain, kept, openCategory, openSample, saving, sendable, tab } from "./category-support.js";
import { button, downloadFrom, expect, field, settled, test } from "./support.js";

const stored = readFileSync("tests/fixtures/v1/category-link.txt", "utf8").trim();
const jsonIn = (link) => String(inflateRawSync(Buffer.from(/#c=([\w-]+)/.exec(link)[1], "base64url")));
const linkWith = (json) => `#c=${deflateRawSync(json).toString("base64url")}.${crc32(json).toString(16).padStart(8, "0")}`;
const pagesOf = async (page) => String(await page.pdf({ format: "A4" })).match(/\/Type \/Page\b/g).length;

test("three files lead to a link that opens in a fresh browser, with Back and a reload on the way", async ({ page, browser }) => {
  const note = "<img src=x> Shall we?";
  await openCategory(page);
  await giveChain(page);
  await expect(answer(page)).toContainText(/No currency was named.*reorder at the minimum or below it/);
  await page.getByRole("combobox", { name: "Your system reorders when stock is" }).selectOption("Below the minimum");
  await button(page, "Test them now").click();
  await expect(tab(page, "Would it have worked?")).toHaveAttribute("aria-selected", "true");
  await expect(page.locator("#replay-verdict")).toBeVisible();
  await fold(page, "Assumptions").click();
  await field(page, "Currency of the prices").fill("EUR");
  await expect(page.locator("#replay-verdict")).toContainText(/The plans won on past sales.*€.*less than today’s rules/);
  await sendable(page);
  await button(page, "Add a note").click();
  await expect(field(page, "Note for the reader")).toBeFocused();
  await page.keyboard.insertText(note);
  const told = () => answer(page).locator(".sentence, .verdict, .caveats").allTextContents();
  const before = await told();
  expect(before.join()).not.toMatch(/No currency|reorder at the minimum/);

  await tab(page, "What changes").click();
  await button(page, "Next page of changes").click();
  await page.getByRole("group", { name: "Changes to today’s rules" }).getByRole("button").first().click();
  await settled(page);
  await page.goBack();
  await expect(page.getByRole("status").filter({ hasText: "11–12 of 12" })).toBeVisible();

  await kept(page);
  await page.reload();
  await sendable(page);
  expect(await told()).toEqual(before);
  const link = await copyCategoryLink(page);
  expect(link.length).toBeLessThan(2000);
  expect(jsonIn(link)).not.toMatch(/North|South|sales\.csv/);

  const fresh = await browser.newContext({ locale: "en-US" });
  const reader = await fresh.newPage();
  await reader.goto(link);
  await expect(saving(reader)).toHaveAttribute("data-value", await saving(page).getAttribute("data-value"));
  expect(await answer(reader).locator(".sentence, .verdict, .caveats").allTextContents()).toEqual(before);
  await expect(answer(reader)).toContainText(note);
  await expect(reader.getByRole("group", { name: "Largest savings" }).getByRole("rowheader").first()).toHaveText(/^<b>Sofa \d+<\/b> \(C\d+\)$/);
  await expect(reader.getByRole("group", { name: "The replay’s totals" })).toContainText("Today’s rules");
  await expect(reader.getByRole("region", { name: "What was assumed" })).toContainText("50% a year");
  await expect(reader).toHaveTitle("Category summary · omnistock");
  await fresh.close();
});

test("a result that is out of date cannot be sent or printed", async ({ page }) => {
  await openCategory(page);
  await giveChain(page);
  await copyCategoryLink(page);
  await give(page, "products", "nothing,useful\n1,2\n");
  await expect(answer(page)).toContainText("These results are out of date");
  await expect(button(page, "Copy link")).toBeDisabled();
  await expect(button(page, "Print")).toBeDisabled();
  await expect(button(page, "<b>Sofa 11</b>")).toBeDisabled();
  await expect(field(page, "Link to this category")).toHaveCount(0);
});

test("a loss is said as plainly as a win", async ({ page }) => {
  const brief = JSON.parse(jsonIn(stored));
  brief.replay.plan.cost = 2 * brief.replay.today.cost;
  await page.goto(`./${linkWith(JSON.stringify(brief))}`);
  await expect(answer(page)).toContainText(/Do not change the rules yet.*Only on paper.*The plans lost on past sales.*\(100.0%\) more than today’s rules/);
  brief.today.costs.cost = brief.today.costs.today_cost + 100;
  await page.goto(`./${linkWith(JSON.stringify(brief))}`);
  await expect(answer(page)).toContainText(/Keep today’s rules. They are cheaper than the plans by €5,2\d\d a year/);
});

test("a link that is cut, newer or too large says so, and shows no figure", async ({ page }) => {
  const links = {
    "cut off or damaged": stored.slice(0, -20),
    "newer omnistock": linkWith('{"version":2}'),
    "more than the 50 kB": linkWith(" ".repeat(20e6)),
  };
  for (const [reason, link] of Object.entries(links)) {
    await page.goto(`./${link}`);
    await expect(page.getByRole("alert")).toContainText(reason);
    await expect(saving(page)).toHaveCount(0);
  }
});

test("a link opened over the user's own category leaves that as it was", async ({ page }) => {
  await openCategory(page);
  await giveChain(page);
  await kept(page);
  const own = await saving(page).getAttribute("data-value");
  await page.goto(`./${stored}`);
  await expect(answer(page)).toContainText("For Monday’s meeting.");
  await expect(saving(page)).toHaveAttribute("data-value", String(JSON.parse(jsonIn(stored)).offer.saving));
  await page.goBack();
  await expect(saving(page)).toHaveAttribute("data-value", own);
});

test("the result and its link print as the same brief, on at most two pages", async ({ page }) => {
  await openSample(page);
  const link = await copyCategoryLink(page);
  await page.emulateMedia({ media: "print" });
  const printed = () => page.locator("main").innerText();
  const live = await printed();
  expect(live).toMatch(/a year against today’s rules.*Where to start.*The replay of past sales.*What was assumed/s);
  expect(await pagesOf(page)).toBeLessThanOrEqual(2);
  await page.goto(link);
  await expect(page).toHaveTitle(/Category summary/);
  expect(await printed()).toBe(live);
  expect(await pagesOf(page)).toBeLessThanOrEqual(2);
});

test("from a disk, a copy of the page opens on the brief", async ({ page }, testInfo) => {
  await page.goto(pathToFileURL("dist/omnistock.html").href);
  await button(page, "Whole category").click();
  await giveChain(page);
  const total = await saving(page).getAttribute("data-value");
  const copy = testInfo.outputPath("copy.html");
  writeFileSync(copy, (await downloadFrom(page, button(page, "Share a copy"))).bytes);
  await page.goto(pathToFileURL(copy).href);
  await expect(page).toHaveTitle(/Category summary/);
  await expect(saving(page)).toHaveAttribute("data-value", total);
});

test("a saving and a replay that cover only the products with rules say so", async ({ page }) => {
  await openCategory(page);
  await giveChain(page);
  await expect(page.locator("#today-saving")).not.toContainText("compared");
  await button(page, "Remove the rules").click();
  await give(page, "rules", chain(5).rules);
  await expect(page.locator("#today-saving")).toContainText("against today’s rules, on the 5 products compared.");
  await expect(saving(page)).toContainText("On all products");
  await button(page, "Test them now").click();
  await expect(page.locator("#replay-verdict")).toContainText("were replayed, for 5 products.");
});
