import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { alkylation } from "@stepbound/alkylation";
import { solve } from "@stepbound/solver";
import { type Browser, chromium, type Page } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

/** The base case's optimum as published in the thesis. */
const BASE_PROFIT = 56846.8;

const LOOPBACK = { host: "127.0.0.1", port: 0 };

let server: PreviewServer;
let browser: Browser;
beforeAll(async () => {
  server = await preview({ preview: LOOPBACK });
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
});

/** Opens the built page. Any error, or any request to another origin, fails the test. */
async function open(from = server): Promise<Page> {
  const [url] = from.resolvedUrls.local;
  const page = await browser.newPage();
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function settled(page: Page) {
  await page.locator('main[aria-busy="false"]').waitFor();
  const profit = await page.locator("#profit").textContent();
  return { profit: Number(profit.replaceAll(",", "")), status: await page.locator("#status").textContent() };
}

const profitAt = async (set: Record<string, number>) => (await solve(alkylation(), { set })).objective;

test.each(["highs", "glpk"])("with %s the page solves the plant, and again as prices move", async (backend) => {
  const page = await open();
  const first = await settled(page);
  expect(first.status).toContain("optimal · highs · cold");
  expect(first.profit).toBeCloseTo(BASE_PROFIT, 1);

  await page.getByLabel("LP solver").selectOption(backend);
  await page.getByLabel("Olefins").fill("32");
  await page.getByLabel("Reformate").fill("24");
  const moved = await settled(page);
  expect(moved.status).toContain(`optimal · ${backend} · warm`);
  expect(moved.profit).toBeCloseTo(await profitAt({ "price.F1": 32, "price.F14": 24 }), 1);

  await page.getByRole("button", { name: "Reset" }).click();
  await expect.poll(async () => (await settled(page)).profit, { timeout: 30_000 }).toBeCloseTo(BASE_PROFIT, 1);
});

test("a fast drag ends on the answer for the last position", async () => {
  const page = await open();
  await settled(page);
  await page.getByLabel("Gasoline").evaluate((slider: HTMLInputElement) => {
    for (let price = 30; price <= 45; price += 0.25) {
      slider.valueAsNumber = price;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  expect((await settled(page)).profit).toBeCloseTo(await profitAt({ "price.F16": 45 }), 1);
});

test("the policy does forbid eval in the worker that solves", async () => {
  const page = await open();
  await settled(page);
  // The debugger's own call is exempt from the policy, so the attempt waits for a later task.
  const outcome = await page
    .workers()[0]
    .evaluate(() =>
      new Promise((resolve) => setTimeout(resolve))
        .then(() => new Function("return 'ran'")())
        .catch(({ name }) => name),
    );
  expect(outcome).toBe("EvalError");
});

test("the readers, blending, multistart, cases and the report bundle and run in a worker under the same policy", async () => {
  const outDir = mkdtempSync(join(tmpdir(), "stepbound-browser-"));
  onTestFinished(() => rmSync(outDir, { recursive: true }));
  const config = {
    configFile: "vite.config.js",
    root: "test/libraries",
    logLevel: "error",
    build: { outDir },
  } as const;
  await build(config);
  const libraries = await preview({ ...config, preview: LOOPBACK });
  onTestFinished(() => libraries.close());
  const page = await open(libraries);
  // 30% naphtha and 70% reformate cost 91, and sell for 98.
  expect(JSON.parse(await page.locator("output").textContent())).toEqual({
    workbook: expect.closeTo(7000),
    csv: expect.closeTo(7000),
    swept: [expect.closeTo(4), expect.closeTo(1)],
    report: true,
  });
});
