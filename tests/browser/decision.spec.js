import { asFile, button, copyLink, cost, downloadFrom, expect, field, native, open, scenario, scenarioIn, settled, slider, tab, test, typeOver, valueOf } from "./support.js";

const paper = scenario("paper-best");
const answer = (page) => page.getByRole("region", { name: "The answer" });
const departure = (page) => page.getByText("This is no longer what was sent.");

async function type(page, name, text) {
  await settled(page);
  await typeOver(field(page, name), text);
  await settled(page);
}

async function enterTodaysRules(page) {
  await page.getByText("Today’s rules", { exact: true }).click();
  await button(page, "Enter today’s rules").click();
  await settled(page);
}

async function importStores(page, table) {
  await page.getByRole("button", { name: /^Import/ }).click();
  await page.locator('.form input[type="file"]').setInputFiles(asFile("stores.csv", table));
  await expect(page.getByRole("button", { name: /^Replace the stores with/ })).toBeEnabled();
}

async function arriveAt(page, link) {
  await page.goto("about:blank");
  await page.goto(link);
}

async function summaryLink(page) {
  await open(page);
  await type(page, "Percent off", "10");
  await button(page, "Summary").click();
  return copyLink(page);
}

test("today's rules follow their stores through an import, and are not handed to others", async ({ page }) => {
  const stores = ["York", "Hull", "Bath"].map((name) => ({ ...paper.stores[0], name, count: 1 }));
  const replace = page.getByRole("button", { name: /^Replace the stores with/ });
  await open(page, { ...paper, stores });
  await enterTodaysRules(page);
  await type(page, "Stock to keep of York", "40");
  await button(page, "Edit store by store").click();
  await importStores(page, "store,demand\nBath,1\nHull,1\nYORK,2\n");
  await replace.click();
  await expect(field(page, "Stock to keep of YORK")).toHaveValue("40");
  await expect(answer(page)).toContainText("Against today’s rules");

  await importStores(page, "store,demand\nEly,1\nRye,1\nWells,2\n");
  await expect(page.getByText("so replacing them removes")).toBeVisible();
  await replace.click();
  await expect(button(page, "Enter today’s rules")).toBeVisible();
  await expect(answer(page)).not.toContainText("today’s rules");
});

test("a chart click or an adopted target at 0% is not called today's rules until the user says so", async ({ page }) => {
  const expectOwn = async () => {
    await expect(field(page, "My discount")).toHaveValue("0");
    await settled(page);
    await expect(page.locator("main")).not.toContainText(/today’s rules/i);
  };
  await open(page, paper);
  await type(page, "Percent off", "0");
  await page.locator(".charts canvas").last().click();
  await expectOwn();
  await button(page, "Remove my policy").click();

  await tab(page, "Service level").click();
  await type(page, "Service target", "99");
  await page.getByRole("combobox", { name: "Curve for the target" }).selectOption("Without a discount");
  await settled(page);
  await button(page, "Use as my own policy").click();
  await button(page, "Follow the optimised plan").click();
  await expectOwn();
  await expect(answer(page)).toContainText("Against your own policy");

  await button(page, "This is what we do today").click();
  await expect(page).toHaveURL(/rules=entered/);
  await page.reload();
  await expect(answer(page)).toContainText("Against today’s rules");
});

test("entered rules make no offer, even where the best plan without a discount does", async ({ page }) => {
  const network = { ...paper, acceptance: [[0, 0.6], [0.25, 0.9]], stores: [{ ...paper.stores[0], demand: 6, holding_cost: 2 }] };
  network.warehouse = { ...paper.warehouse, holding_cost: 0.1 };
  expect(native("optimize", network).no_discount.policy.stores[0].critical_level).toBeGreaterThan(1);
  await open(page, network);
  await enterTodaysRules(page);
  await type(page, "My reorder point", "55");
  await type(page, "Stock to keep of Store 1", "1");
  await expect(page.getByRole("alert")).toHaveCount(0);
  const policy = { discount: 0, reorder_point: 55, stores: [{ base_stock: 1, critical_level: 0 }] };
  expect(await valueOf(page, "own-cost")).toBe(native("evaluate", { ...network, policy }).cost.total);

  await type(page, "My discount", "5");
  await expect(answer(page)).toContainText("Against today’s rules");
});

test("a file reopens on the same plan, with today's rules and the marks of what is made up", async ({ page }) => {
  await open(page);
  await type(page, "Price", "2000");
  await enterTodaysRules(page);
  await type(page, "Stock to keep of Amsterdam", "12");
  await type(page, "Percent off", "10");
  const said = await answer(page).locator(".sentence").textContent();
  expect(said).toMatch(/10% off.*Against today’s rules/);
  await button(page, "File").click();
  const { bytes } = await downloadFrom(page, button(page, "Download the scenario file"));

  await page.goto("about:blank");
  await open(page, paper);
  await button(page, "File").click();
  await page.getByLabel("Open a scenario file: file").setInputFiles(asFile("e-bike.json", bytes));
  await expect(answer(page).locator(".sentence")).toHaveText(said);
  await expect(page.getByText("Still the example’s, not yours:")).toBeVisible();

  await arriveAt(page, native("link", JSON.parse(bytes), "--base", "./").link);
  await expect(answer(page).locator(".sentence")).toHaveText(said);
});

test("a link that has lost its end is called damaged, and a tracker's query changes nothing", async ({ page }) => {
  await open(page);
  await tab(page, "Service level").click();
  await type(page, "Service target", "99.9");
  const said = await answer(page).locator(".sentence").textContent();
  const link = await copyLink(page);
  expect(scenarioIn(link).price).toBe(2400);
  const target = link.indexOf("&target=0.999");
  for (const cut of [target, target + "&target=0.99".length, link.indexOf("&check=")]) {
    await arriveAt(page, link.slice(0, cut));
    await expect(page.getByRole("alert")).toContainText("cut off or damaged");
    await expect(page.locator("#results")).toHaveCount(0);
  }
  await arriveAt(page, `${link}?utm_source=mail`);
  await expect(answer(page).locator(".sentence")).toHaveText(said);
});

test("a manager keeps what was sent through a reload in the calculator, and when they continue later", async ({ page }) => {
  const link = await summaryLink(page);
  const sent = await cost(page);
  const whatIfAndBack = async () => {
    await expect(departure(page)).toHaveCount(0);
    await type(page, "Percent off", "15");
    await button(page, "Summary").click();
    await expect(page).toHaveURL(/view=summary&discount=0\.15/);
    await page.reload();
    await button(page, "Return to what was sent").click();
    expect(await cost(page)).toBe(sent);
    await expect(page).toHaveURL(link);
  };
  await arriveAt(page, link);
  await settled(page);
  await page.reload();
  await button(page, "Open the full calculator").click();
  await expect(page).not.toHaveURL(/view=summary/);
  await page.reload();
  await whatIfAndBack();

  await arriveAt(page, "./");
  await page.getByRole("button", { name: /^Continue with/ }).first().click();
  await whatIfAndBack();

  await page.getByRole("combobox", { name: "Store in the chart" }).selectOption("Utrecht");
  await expect(page).toHaveURL(/row=3/);
  await expect(departure(page)).toHaveCount(0);
});

test("a planner's edits are no what-if after a reload of their own summary, but its address can be sent", async ({ page }) => {
  await summaryLink(page);
  await expect(page).toHaveURL(/view=summary/);
  await page.reload();
  await type(page, "Percent off", "15");
  await expect(page).toHaveURL(/discount=0\.15/);
  await expect(departure(page)).toHaveCount(0);

  await arriveAt(page, page.url());
  await slider(page, "Discount").press("ArrowRight");
  await expect(departure(page)).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 } });
  const name = "Three-seater corner sofa in washed linen with a reversible chaise, autumn range";

  test("the summary names the product in full", async ({ page }) => {
    await open(page, { ...paper, name }, "&view=summary");
    const heading = page.getByRole("heading", { level: 1, name });
    await expect(heading).toBeInViewport({ ratio: 1 });
    expect(await heading.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  });

  test("deleting a saved scenario can be undone, and its button stays whole", async ({ page }) => {
    await open(page, paper, "&discount=0.1");
    await button(page, "File").click();
    await field(page, "Name to save it under").pressSequentially(name);
    await button(page, "Save").click();
    const kept = () => page.evaluate((name) => localStorage.getItem(`omnistock.scenario:${name}`), name);
    const before = await kept();
    const heightOf = async (name) => (await button(page, name).boundingBox()).height;
    expect(await heightOf(`Delete ${name}`)).toBe(await heightOf("Close"));

    await button(page, `Delete ${name}`).click();
    expect(await kept()).toBe(null);
    await button(page, "Close").click();
    await button(page, "File").click();
    await button(page, `Undo deleting ${name}`).click();
    await expect(button(page, name)).toBeVisible();
    expect(await kept()).toBe(before);
  });
});
