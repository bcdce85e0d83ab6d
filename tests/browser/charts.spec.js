import { button, cost, expect, open, scenario, test } from "./support.js";

test.use({ deviceScaleFactor: 2 });

test("both charts are drawn, at the screen's density", async ({ page }) => {
  await open(page, scenario("paper-best"));
  for (const name of ["Cost against discount", "Cost against critical level"]) {
    const measure = (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const isLine = (value, at) => at % 4 === 0 && value === 0x12 && data[at + 1] === 0x94;
      return { hasLine: data.filter(isLine).length > 1000, density: canvas.width / canvas.clientWidth };
    };
    await expect.poll(() => page.getByRole("img", { name }).evaluate(measure)).toEqual({ hasLine: true, density: 2 });
  }
});

test("a chart shows values on hover, sets one on click and has a table", async ({ page }) => {
  await open(page, scenario("paper-best"));
  const [chart, position] = [page.getByRole("img", { name: "Cost against discount" }), { x: 70, y: 30 }];
  await chart.hover({ position });
  await expect(page.locator(".tip:visible")).toContainText("526.43");
  await chart.click({ position });
  expect(await cost(page)).toBeCloseTo(526.4297, 3);
  await button(page, "Table of cost against discount").click();
  await expect(page.getByRole("row", { name: "15% 475.00" })).toBeVisible();
});
