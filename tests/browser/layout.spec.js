import { button, expect, field, open, scenario, settled, slider, tab, test } from "./support.js";

const paper = scenario("paper-best");
const sliderNames = ["Discount", "Store holding cost", "Warehouse holding cost"];

test("the sliders and both charts are on the first screen of a short page", async ({ page }) => {
  await open(page);
  for (const name of sliderNames) await expect(slider(page, name)).toBeInViewport({ ratio: 1 });
  for (const name of ["Cost against discount", "Cost against critical level"]) {
    await expect(page.getByRole("figure", { name })).toBeInViewport({ ratio: 0.99 });
  }
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(2200);
});

test("the answer stays in sight while any input is edited", async ({ page }) => {
  await open(page);
  for (const box of await page.locator(".form").getByRole("textbox").all()) {
    await box.focus();
    await expect(page.locator("#saving")).toBeInViewport();
  }
  await page.setViewportSize({ width: 360, height: 700 });
  await field(page, "Supplier lead time").fill("6");
  await settled(page);
  await expect(page.locator(".strip")).toBeInViewport();
  await expect(page.locator(".strip")).toHaveText(await page.locator(".sentence").textContent());
});

test("the tabs follow the arrow keys", async ({ page }) => {
  await open(page, paper);
  await tab(page, "What to stock").press("ArrowRight");
  await expect(tab(page, "Costs")).toBeFocused();
  await expect(page.getByRole("tabpanel")).toContainText("Where the money goes");
});

test("a phone's header takes two rows", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await open(page);
  for (const view of ["Summary", "Whole category", "Calculator"]) {
    await button(page, view).click();
    expect((await page.getByRole("banner").boundingBox()).height).toBeLessThan(100);
  }
});

test("no large figure is cut or broken at 1024 px", async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  const costly = { ...paper.stores[0], holding_cost: 123456.7, lost_sale_cost: 9876543 };
  await open(page, { ...paper, currency: "IDR", price: 9876543, stores: [costly] });
  const isBroken = (element) => element.scrollWidth > element.clientWidth + 1 || element.clientHeight > 45;
  for (const figure of await page.locator(".figures .value, .sliders input[type=text]").all()) {
    expect(await figure.evaluate(isBroken)).toBe(false);
  }
});

/** Runs in the page. Notes where the element is in each frame: between frames it may be where nobody sees it. */
function watchTop(element) {
  const tops = [];
  // A new observer is called last before the frame is painted.
  const inNextFrame = () => requestAnimationFrame(() => {
    const observer = new ResizeObserver(() => {
      observer.disconnect();
      tops.push(element.getBoundingClientRect().top);
      inNextFrame();
    });
    observer.observe(element);
  });
  inNextFrame();
  return tops;
}

/** Runs in the page. Notes where the next press finds the element, if it hits. */
function watchPress(element) {
  const press = {};
  element.addEventListener("pointerdown", () => (press.top = element.getBoundingClientRect().top), { once: true });
  return press;
}

/** Presses a slider, and does so again if a late remark has moved it between the aim and the press. */
async function grab(page, range, tries = 5) {
  await range.evaluate((range) => range.scrollIntoView({ block: "center" }));
  const watched = await range.evaluateHandle(watchTop);
  const press = await range.evaluateHandle(watchPress);
  await page.waitForFunction((tops) => tops.length > 0, watched);
  const [y] = await watched.jsonValue();
  const { x, width: length } = await range.boundingBox();
  await page.mouse.move(x + length / 2, y + 12);
  await page.mouse.down();
  const { top } = await press.jsonValue();
  if (Math.abs(top - y) < 1) {
    await expect(range).toBeFocused();
    return { x, y, length, watched };
  }
  expect(tries, "every press missed the slider").toBeGreaterThan(1);
  await page.mouse.up();
  return grab(page, range, tries - 1);
}

for (const view of ["calculator", "summary"]) {
  for (const width of [1440, 1024, 360]) {
    test(`nothing shifts under a dragged slider in the ${view} at ${width} px`, async ({ page }) => {
      await page.setViewportSize({ width, height: 800 });
      await open(page, scenario("stores-100"), `&view=${view}`);
      await expect(page.locator("#proof")).toContainText("Proven");
      for (const name of sliderNames) {
        const { x, y, length, watched } = await grab(page, slider(page, name));
        for (const share of [0.01, 0.99, 0.2]) {
          await page.mouse.move(x + share * length, y + 12);
          await settled(page);
          await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
        }
        const tops = await watched.jsonValue();
        expect(tops.length).toBeGreaterThan(3);
        expect(Math.max(...tops.map((top) => Math.abs(top - y))), `${name} at ${y}: ${tops}`).toBeLessThan(2);
        await page.mouse.up();
      }
    });
  }
}

for (const hasFocus of [false, true]) {
  test(`text that arrives in the frame of a press leaves ${hasFocus ? "a focused" : "an idle"} slider in place`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 800 });
    await open(page, paper, "&view=summary");
    await expect(page.locator("#check")).toContainText("Tried on simulated customers");
    await expect(page.locator("#break-even")).toContainText("It still pays");
    const range = slider(page, "Discount");
    if (hasFocus) await range.focus();
    await range.evaluate((range) => range.scrollIntoView({ block: "center" }));
    const watched = await range.evaluateHandle(watchTop);
    await page.waitForFunction((tops) => tops.length > 1, watched);

    const framesBefore = await range.evaluate((range, tops) => {
      document.querySelector("#break-even").append(" One more line of text.".repeat(4));
      // A real press lays the page out too, to find what it hits.
      range.getBoundingClientRect();
      range.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
      range.focus({ preventScroll: true });
      return tops.length;
    }, watched);

    await page.waitForFunction(([tops, frames]) => tops.length > frames + 2, [watched, framesBefore]);
    const tops = await watched.jsonValue();
    expect(Math.max(...tops) - Math.min(...tops), `${tops}`).toBeLessThan(2);
  });
}
