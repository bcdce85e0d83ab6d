import { button, expect, field, open, settled, test } from "./support.js";

// As on a busy machine: the clock shows that all work takes longer than a frame, and what is put off comes late.
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const now = Date.now;
    const later = window.setTimeout;
    let lost = 0;
    Date.now = () => now() + (lost += 20);
    window.setTimeout = (work, wait, ...rest) => later(work, wait || 200, ...rest);
  }),
);

test("on a slow machine, no answer that is typed quickly is lost", async ({ page }) => {
  await open(page);
  await button(page, "New product").click();
  const dialog = page.getByRole("dialog", { name: "New product" });
  const answers = { Price: "900", "Unit cost": "400", "Number of stores": "20", "Store sales": "10", "Web sales": "4", "Supplier lead time": "6" };
  for (const [name, text] of Object.entries(answers)) await field(dialog, name).fill(text);
  await page.keyboard.press("Enter");
  await expect(dialog).toBeHidden();
  await expect(field(page, "Price")).toHaveValue("900");
  await expect(field(page, "Unit cost")).toHaveValue("400");
});

test("on a slow machine, the results are marked as busy from the moment of an edit", async ({ page }) => {
  await open(page);
  for (const price of ["1500", "1600", "1700"]) {
    const isBusy = await field(page, "Price").evaluate(async (input, price) => {
      input.value = price;
      input.dispatchEvent(new InputEvent("input", { bubbles: true }));
      // No timer or worker is heard between promises.
      for (let turn = 0; turn < 20; turn++) await Promise.resolve();
      return document.querySelector("#results").ariaBusy;
    }, price);
    expect(isBusy).toBe("true");
    await settled(page);
  }
});

test("on a slow machine, a click right after a refused key downloads nothing", async ({ page }) => {
  await open(page);
  const download = await button(page, "Download the plan as CSV").elementHandle();
  const isDisabled = await field(page, "Percent off").evaluate(async (input, download) => {
    input.value = "150";
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
    for (let turn = 0; turn < 20; turn++) await Promise.resolve();
    return download.disabled;
  }, download);
  expect(isDisabled).toBe(true);
});

test("no answer is lost if they all come before the page has rendered one", async ({ page }) => {
  await open(page);
  await button(page, "New product").click();
  await page.getByRole("dialog", { name: "New product" }).locator("form").evaluate((form) => {
    const answers = { Price: "900", "Unit cost": "400", "Number of stores": "20", "Store sales": "10", "Web sales": "4", "Supplier lead time": "6" };
    for (const [name, text] of Object.entries(answers)) {
      const input = form.querySelector(`[aria-label="${name}"]`);
      for (let keys = 1; keys <= text.length; keys++) {
        input.value = text.slice(0, keys);
        input.dispatchEvent(new InputEvent("input", { bubbles: true }));
      }
    }
    form.requestSubmit();
  });
  await expect(field(page, "Price")).toHaveValue("900");
  await expect(field(page, "Unit cost")).toHaveValue("400");
});
