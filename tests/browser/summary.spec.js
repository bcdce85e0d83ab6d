import { execFileSync } from "node:child_process";
import { button, copyLink, cost, downloadFrom, expect, field, native, open, scenario, slider, test } from "./support.js";

const note = "For Thursday’s meeting: <b>please</b> look.";
const paper = { ...scenario("paper-best"), note };

test("a summary link shows the short version, and what-ifs can be taken back", async ({ page }) => {
  await open(page, paper);
  await copyLink(page);
  await button(page, "Copy the summary link").click();
  await expect(field(page, "Link to this scenario")).toHaveValue(/&view=summary/);
  const link = await field(page, "Link to this scenario").inputValue();
  await page.goto("about:blank");
  await page.goto(link);

  const answer = page.getByRole("region", { name: "The answer" });
  await expect(answer).toContainText(/Offer 25% off for home delivery.*That saves 5,440 a year against the best plan without a discount.*19\.8%/);
  await expect(answer).toContainText(/Customers lost a year.*without a discount.*Units in stock.*without a discount/);
  await expect(page.getByRole("region", { name: "Note from the sender" })).toContainText(note);
  await expect(page.getByRole("region", { name: "How sure it is" })).toContainText(/Tried on simulated customers.*It still pays if only/);
  const { best, no_discount } = native("optimize", paper);
  const [before, after] = [no_discount, best].map(({ policy }) => policy.stores[0].base_stock);
  await expect(page.getByRole("region", { name: "What changes in the stores" })).toContainText(`from ${before} to ${after}`);
  await expect(page.locator("main")).not.toContainText(/of these costs|Shown|Follows the best|95%|±|no longer/);
  await expect(page.getByRole("region", { name: "What it assumes" })).toContainText("It sells for 200.00");
  await expect(page.getByRole("img", { name: "Cost against" })).toHaveCount(2);
  await expect(page.getByRole("slider")).toHaveCount(3);
  await expect(field(page, "Price")).toHaveCount(0);
  await expect(button(page, "Return to what was sent")).toHaveCount(0);

  await slider(page, "Store holding cost").fill("40");
  await expect(page.getByText("This is no longer what was sent.")).toBeInViewport();
  await button(page, "Open the full calculator").click();
  await expect(field(page, "Price")).toHaveValue("200");
  await expect(page).toHaveURL(/^(?!.*view=summary).*&sent=/);
  await page.reload();
  expect(await cost(page)).toBeGreaterThan(430);
  await button(page, "Return to what was sent").click();
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
  await expect(page).toHaveURL(link);
});

async function printed(page) {
  await expect(page.locator("#check")).toContainText("simulated customers");
  await expect(page.locator("#break-even")).toContainText("pays");
  const text = execFileSync("pdftotext", ["-layout", "-", "-"], { input: await page.pdf({ format: "A4" }) });
  return String(text).split("\f").slice(0, -1).map((sheet) => sheet.replace(/\s+/g, " "));
}

test("the summary prints as one page, and 52 stores' instructions as two more at most", async ({ page }) => {
  const hundred = scenario("stores-100");
  const stores = hundred.stores.slice(0, 52).map((store, row) => ({ ...store, name: `Manchester Trafford Centre, Branch ${row + 1}` }));
  await open(page, { ...hundred, name: "Oak table", stores, note, policy: undefined }, "&view=summary");
  const [brief, ...rest] = await printed(page);
  expect(brief).toMatch(/off for home delivery.*meeting.*Cost against discount.*Manchester.*Demand is steady/);
  expect(brief).not.toMatch(/Copy link|Instructions/);
  expect(rest.length).toBeLessThanOrEqual(2);
  expect(rest[0]).toMatch(/^ ?Instructions for each store: Oak table/);
  expect(rest.join().match(/Branch \d+ Keep/g)).toHaveLength(52);
});

test("instructions are in shop-floor words, and follow the plan in force", async ({ page }) => {
  const policy = { discount: 0.15, reorder_point: 3, stores: [{ base_stock: 2, critical_level: 1 }] };
  await open(page, { ...paper, policy }, "&view=summary&plan=own");
  const [brief, instructions] = await printed(page);
  expect(instructions).toContain("Keep 2. With 1 or none left, offer 15% off for home delivery.");
  expect(brief).toContain("Offer 15% off for home delivery when a store has 1 or none left.");
  expect(brief).toContain(native("evaluate", { ...paper, policy }).cost.total.toFixed(2));
  expect(await cost(page)).toBeCloseTo(422.1792, 3);
});

test("a chart downloads as a PNG with its line on it", async ({ page }) => {
  await open(page, paper, "&view=summary");
  const { name, bytes } = await downloadFrom(page, button(page, "Download cost against discount as PNG"));
  expect(name).toBe("cost-against-discount.png");
  const linePixels = await page.evaluate(async (png) => {
    const picture = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const pen = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
    pen.drawImage(picture, 0, 0);
    return new Uint32Array(pen.getImageData(0, 0, picture.width, picture.height).data.buffer).filter((pixel) => pixel === 0xff879412).length;
  }, [...bytes]);
  expect(linePixels).toBeGreaterThan(2000);
});
