import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Every test also fails on an error in the page, a breach of its security policy, or a request to another origin. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on("request", (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(baseURL)) faults.push(request.url());
    });
    await use(page);
    expect(faults.filter((fault) => !fault.includes("on purpose"))).toEqual([]);
  },
});

export const scenario = (name) => JSON.parse(readFileSync(`benches/scenarios/${name}.json`, "utf8"));
export const linkTo = (json) => `#s=${deflateRawSync(JSON.stringify(json)).toString("base64url")}`;
export const scenarioIn = (link) => JSON.parse(inflateRawSync(Buffer.from(/#s=([\w-]+)/.exec(link)[1], "base64url")));

/** What the native program says. */
export function native(command, json, ...flags) {
  const program = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/omnistock`;
  return JSON.parse(execFileSync(program, [command, "-", "--json", ...flags], { input: JSON.stringify(json), maxBuffer: 1e9 }));
}

export const settled = (page) => expect(page.locator("#results")).toHaveAttribute("aria-busy", "false");

/** Also waits for a simulation's final answer. */
export const sharpened = (page) => expect(page.locator('#results[aria-busy="false"]:not([data-effort])')).toBeVisible({ timeout: 60_000 });

export async function open(page, json, settings = "") {
  await page.goto(json ? `./${linkTo(json)}${settings}` : "./");
  await settled(page);
}

export async function valueOf(page, id) {
  await settled(page);
  return Number(await page.locator(`#${id}`).getAttribute("data-value"));
}

export const cost = (page) => valueOf(page, "total-cost");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const slider = (page, name) => page.getByRole("slider", { name, exact: true });
export const tab = (page, name) => page.getByRole("tab", { name, exact: true });
export const asFile = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

/** Replaces a field's text key by key, as a person would. */
export async function typeOver(input, text) {
  await input.selectText();
  await input.pressSequentially(text);
}

export async function downloadFrom(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: download.suggestedFilename(), path: await download.path(), bytes: readFileSync(await download.path()) };
}

export async function fromFileMenu(page, name) {
  await button(page, "File").click();
  await button(page, name).click();
}

export const openStoreTable = (page) => button(page, "Edit store by store").click();

export async function enterOwnPolicy(page) {
  await page.getByText("Today’s rules", { exact: true }).click();
  await button(page, "Enter my own policy").click();
}

export async function copyLink(page) {
  await button(page, "Copy link").click();
  return field(page, "Link to this scenario").inputValue();
}

/** A scenario that keeps the engine busy for seconds. */
export function slowScenario() {
  const store = (index) => ({ demand: 300 + index, lead_time: 1, holding_cost: 1, lost_sale_cost: 50 });
  const warehouse = { online_demand: 1, lead_time: 1, order_quantity: 10, holding_cost: 1, backorder_cost: 1 };
  return { version: 1, price: 0, acceptance: [[0, 0.1], [0.25, 0.2]], warehouse, stores: Array.from({ length: 100 }, (_, i) => store(i)) };
}

/** Runs a job in a worker of its own, as the page would. Resolves to its result and the fastest of `runs` times. */
export function inWorker(page, name, job, runs = 1) {
  return page.evaluate(async ([name, job, runs]) => {
    const worker = await window.omnistock.startWorker("engine");
    const reply = () => new Promise((resolve) => (worker.onmessage = ({ data }) => data.Progress === undefined && resolve(data)));
    await reply();
    let [result, seconds] = [undefined, Infinity];
    for (let run = 0; run < runs; run++) {
      const start = performance.now();
      worker.postMessage({ name, job });
      result = await reply();
      seconds = Math.min(seconds, (performance.now() - start) / 1000);
    }
    worker.terminate();
    if (!result.Done) throw new Error(JSON.stringify(result));
    const withArrays = (_, value) => (value instanceof Uint8Array ? [...value] : value);
    return { result: JSON.parse(JSON.stringify(result.Done, withArrays)), seconds };
  }, [name, job, runs]);
}
