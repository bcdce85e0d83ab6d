import { button, cost, expect, field, fromFileMenu, open, scenario, settled, slider, test } from "./support.js";

const paper = scenario("paper-best");
const currentView = (page) => page.getByRole("navigation").locator("[aria-current]");

test("Back and Forward move between views and products, and lose no edit", async ({ page }) => {
  await open(page, paper);
  await field(page, "Price").fill("300");
  await button(page, "Summary").click();
  await slider(page, "Discount").fill("10");
  const edited = await cost(page);
  await button(page, "Calculator").click();
  await fromFileMenu(page, "Sofa, 20 stores");
  await field(page, "Price").fill("1234");
  await settled(page);

  await page.goBack();
  await expect(field(page, "Price")).toHaveValue("300");
  await page.goBack();
  await expect(currentView(page)).toHaveText("Summary");
  await page.reload();
  await settled(page);
  await page.goBack();
  await expect(currentView(page)).toHaveText("Calculator");
  expect(await cost(page)).toBe(edited);

  await page.evaluate(() => history.go(3));
  await expect(field(page, "Price")).toHaveValue("1234");
});

test("the bare address offers the last work again, until it is forgotten", async ({ page }) => {
  const offer = page.getByRole("region", { name: "Your last work" });
  await open(page);
  await page.reload();
  await settled(page);
  await expect(offer).toHaveCount(0);
  await open(page, { ...paper, name: "<b>Oak</b> table" });
  await field(page, "Price").fill("321");
  await settled(page);

  await page.goto("about:blank");
  await open(page);
  await page.reload();
  await button(page, "Continue with <b>Oak</b> table").click();
  await expect(field(page, "Price")).toHaveValue("321");
  await expect(offer).toHaveCount(0);

  await page.goto("about:blank");
  await open(page);
  await button(page, "Forget it").click();
  await page.reload();
  await settled(page);
  await expect(offer).toHaveCount(0);
});

test("the focus moves on when a button removes or disables itself", async ({ page }) => {
  const pressAndStay = async (name, within) => {
    await button(page, name).press("Enter");
    await expect(within.locator(":focus:enabled")).toHaveCount(1);
  };
  await open(page, paper, "&discount=0.1");
  await pressAndStay("Return to the best", page.getByRole("region", { name: "What if" }));
  await pressAndStay("Undo", page.getByRole("banner"));
  await button(page, "Pin to compare").click();
  await pressAndStay("Unpin", page.locator("#results"));
  await button(page, "Summary").click();
  await pressAndStay("Open the full calculator", page.locator("#results"));
});
