import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compilePlan } from "@stepbound/planning";
import { exampleRefinery } from "@stepbound/planning/example";
import { solve } from "@stepbound/solver";
import { readSheets, xlsxWorkbook } from "@stepbound/tables";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

type Tables = Record<string, readonly (readonly (string | number | undefined)[])[]>;

/** 30% naphtha and 70% reformate cost 91, and sell for 98. */
const BLEND: Tables = {
  components: [
    ["name", "cost", "octane"],
    ["<b>naphtha", 70, 70],
    ["reformate", 100, 100],
  ],
  products: [
    ["name", "price", "min", "max", "octane min"],
    ["regular", 98, 10, 1000, 91],
  ],
};

const workbookOf = (tables: Tables) =>
  xlsxWorkbook(
    Object.entries(tables).map(([name, [header, ...rows]]) => ({ name, columns: header.map(String), rows })),
  );

let server: PreviewServer;
let browser: Browser;
beforeAll(async () => {
  server = await preview({ preview: { host: "127.0.0.1", port: 0 } });
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
});

/** Opens the built page. Any error, or any request but for one of the page's own files, fails the test. */
async function open(width = 1280): Promise<Page> {
  const [url] = server.resolvedUrls.local;
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  page.setDefaultTimeout(100_000);
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => {
    const isOwn = /^(assets\/[\w.-]+)?$/.test(request.url().replace(url, "")) || request.url().startsWith("blob:");
    if (!isOwn || request.method() !== "GET") problems.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const idle = (page: Page) => page.locator('main[aria-busy="false"]').waitFor();

/** A new folder that holds the files. */
function folderOf(files: Record<string, Uint8Array | string>): string {
  const folder = mkdtempSync(join(tmpdir(), "stepbound-web-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Drops a file or a folder from disk, as the desktop does. */
async function dropPath(page: Page, path: string, at = { x: 200, y: 150 }): Promise<void> {
  const session = await page.context().newCDPSession(page);
  // Every drop begins with news for screen readers, which tells that the page has heard of it.
  await page.locator("#announcement").evaluate((element) => element.replaceChildren("waiting"));
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, ...at, data });
  await page.locator("#announcement", { hasNotText: "waiting" }).waitFor({ state: "attached" });
}

const drop = (page: Page, name: string, bytes: Uint8Array | string, at?: { x: number; y: number }) =>
  dropPath(page, join(folderOf({ [name]: bytes }), name), at);

async function verdict(page: Page) {
  await idle(page);
  const [profit] = await page.locator("#verdict dd b").allTextContents();
  return [await page.locator("#verdict .badge").textContent(), profit && Number(profit.replaceAll(",", ""))];
}

async function download(page: Page, action: () => Promise<void>) {
  const [file] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

async function column(file: { name: string; bytes: Uint8Array }, sheet: string, key: string) {
  const { rows } = (await readSheets(file)).find(({ name }) => name === sheet).table({ required: [key] });
  return rows.map((row) => row.number(key));
}

/** Presses the key until the target has the focus. */
async function reach(page: Page, target: Locator, key = "Tab"): Promise<void> {
  const hasFocus = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 30 && !(await hasFocus()); presses++) await page.keyboard.press(key);
  expect(await hasFocus()).toBe(true);
}

test("by keyboard alone: choose a workbook, change a price and a limit, and download the plan and the report", async () => {
  const page = await open();
  const { keyboard } = page;
  // Playwright takes a moment to start listening, and a key pressed at once would be too quick for it.
  const choosing = page.waitForEvent("filechooser");
  await reach(page, page.getByRole("button", { name: "Choose a workbook" }));
  await keyboard.press("Enter");
  const chooser = await choosing;
  await chooser.setFiles({ name: "week 12.xlsx", mimeType: "", buffer: Buffer.from(await workbookOf(BLEND)) });
  await page.locator("#verdict .badge").waitFor();
  expect(await verdict(page)).toEqual(["Optimal", 7000]);

  await reach(page, page.getByLabel("regular.price"));
  await keyboard.type("99");
  await reach(page, page.locator("summary", { hasText: "Limits" }));
  await keyboard.press("Enter");
  await reach(page, page.getByLabel("regular.octane.min"));
  await keyboard.type("94\n");
  expect(await verdict(page)).toEqual(["Optimal", 5000]);
  const row = (name: string) => page.locator("#difference tr", { hasText: name }).locator("td").allTextContents();
  expect(await row("Profit")).toEqual(["7,000", "5,000", "-2,000"]);
  expect(await row("<b>naphtha bought")).toEqual(["300", "200", "-100"]);

  await reach(page, page.getByRole("link", { name: "Download the report" }), "Shift+Tab");
  const report = await download(page, () => keyboard.press("Enter"));
  expect(String(report.bytes)).toMatch(/<h1>week 12<\/h1>.*regular\.price = 99.*<h2>Against the base<\/h2>/s);
  await reach(page, page.getByRole("link", { name: "Download the plan" }), "Shift+Tab");
  const plan = await download(page, () => keyboard.press("Enter"));
  expect(plan.name).toBe("week 12 what-if plan.xlsx");
  expect(await column(plan, "Recipes", "regular")).toEqual([200, 800, 1000]);

  await reach(page, page.getByRole("button", { name: "Back to the base" }));
  await keyboard.press("Enter");
  expect(await verdict(page)).toEqual(["Optimal", 7000]);
});

test("each fault is shown by sheet and cell, a conflict has no profit, and the page goes on working", async () => {
  const page = await open();
  const components = [...BLEND.components, ["butane", "cheap", "high"]];
  await drop(page, "plan.xlsx", await workbookOf({ ...BLEND, components }));
  await idle(page);
  expect(await page.locator("#fault dd").allTextContents()).toEqual([
    ...["plan.xlsx", "components", "B4", "cost"],
    ...["plan.xlsx", "components", "C4", BLEND.components[0][2]],
  ]);
  expect(await page.locator("#fault p").allTextContents()).toEqual([
    expect.stringContaining('"cheap"'),
    expect.stringContaining('"high"'),
  ]);

  const texts = Object.entries(BLEND).map(([name, rows]) => [`${name}.csv`, rows.join("\n")]);
  await dropPath(page, folderOf(Object.fromEntries(texts)));
  expect(await verdict(page)).toEqual(["Optimal", 7000]);
  const change = async (name: string, value: string) => {
    await page.getByRole("searchbox").fill(name);
    await page.getByLabel(name).fill(value);
    await page.getByRole("button", { name: "Solve" }).click();
    await idle(page);
  };
  await change("regular.octane.min", "101");
  expect(await verdict(page)).toEqual(["Infeasible", undefined]);
  await page
    .frameLocator("iframe")
    .getByRole("table", { name: "Limits in conflict" })
    .getByRole("cell", { name: "minimum octane of regular" })
    .waitFor();
  await change("regular.price", "");
  expect(await page.getByRole("alert").textContent()).toContain("regular.price needs a number");

  const { x, y } = await page.locator("iframe").boundingBox();
  await drop(page, "plan.pdf", "%PDF", { x: x + 50, y: y + 50 });
  await idle(page);
  expect(await page.getByRole("alert").textContent()).toContain("save it as .xlsx");
});

test("a dropped refinery of over 500 variables gives the library's plan, and nothing is cut off at 400 px", async () => {
  const tables = exampleRefinery(8);
  // Without its one lot, the solve needs no integer search, and the test takes far less time.
  const lot = tables.components[0].indexOf("lot");
  const bytes = await workbookOf({ ...tables, components: tables.components.map((row) => row.toSpliced(lot, 1)) });
  const { problem, starts } = compilePlan(await readSheets({ name: "works.xlsx", bytes }));
  expect(problem.variables.names.length).toBeGreaterThan(500);
  const page = await open(400);
  await drop(page, "works.xlsx", bytes);
  await page.locator("#progress", { hasText: /iteration \d|Confirming/ }).waitFor();
  const { objective } = await solve(problem, { starts });
  expect(await verdict(page)).toEqual(["Optimal", Math.round(objective)]);
  const plan = await download(page, () => page.getByRole("link", { name: "Download the plan" }).click());
  expect((await column(plan, "Profit", "amount")).at(-1)).toBeCloseTo(objective, 1);

  await page.frameLocator("iframe").locator(".embedded .plot svg").first().waitFor();
  const cutOff = () =>
    [...document.querySelectorAll("html, .card, .scroll")].filter((box) => box.scrollWidth > box.clientWidth + 1)
      .length;
  for (const frame of page.frames()) await expect.poll(() => frame.evaluate(cutOff), { timeout: 10_000 }).toBe(0);
});

test("a search can be stopped with the best plan so far, and another example takes over from a solve in hand", async () => {
  const page = await open();
  await page.getByRole("button", { name: "Gasoline blend" }).click();
  await page.locator("#progress", { hasText: "best so far" }).waitFor();
  await page.getByRole("button", { name: "Stop" }).press("Enter");
  const [status, profit] = await verdict(page);
  expect(status).toBe("Stopped");
  expect(profit).toBeGreaterThan(0);

  await page.getByRole("button", { name: "Refinery" }).click();
  await page.getByRole("heading", { name: "Refinery" }).waitFor();
  await page.getByRole("button", { name: "Alkylation plant" }).click();
  // As published in the thesis.
  expect(await verdict(page)).toEqual(["Optimal", 56846.8]);
});
