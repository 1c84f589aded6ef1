import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { scratch } from "./scratch.js";
import { stepbound } from "./stepbound.js";

// One tank feeds both products. Selling only `light` earns 80 × (12 - 8) = 320, and is a local optimum beside
// selling only `heavy`, which earns 100 × (6.5 - 4) = 250.
const TABLES = {
  components: [
    ["name", "cost", "sulfur"],
    ["=1+1", 4, 3],
    ["<script>", 12, 1],
    ["dear", 20, 1],
  ],
  products: [
    ["name", "price", "max", "sulfur max"],
    ["light", 12, 80, 2],
    ["heavy", 6.5, 100, 3],
  ],
  pools: [["name", "capacity"], ["tank"]],
  routes: [
    ["from", "to"],
    ["=1+1", "tank"],
    ["<script>", "tank"],
    ["dear", "tank"],
    ["tank", "light"],
    ["tank", "heavy"],
  ],
};

const csvFiles = (separator = ",") =>
  Object.fromEntries(
    Object.entries(TABLES).map(([name, rows]) => [`${name}.csv`, rows.map((row) => row.join(separator)).join("\n")]),
  );

test("a folder gives the best plan, in the planner's words", async () => {
  const cwd = scratch({ ...csvFiles(), "notes.csv": "anything", "~$open.xlsx": "" });
  const { code, stdout, stderr } = await stepbound("solve .", { cwd });
  expect(code).toBe(0);
  expect(stdout).toContain("Profit 320 = sales 960 - components 640");
  expect(stdout).toMatch(/=1\+1 +40 +50.0%/);
  expect(stdout).toContain("Product heavy: not made");
  expect(stdout).toMatch(/dear +0 +20 +12\n/);
  expect(stdout).toMatch(/maximum sulfur of light +2 +\+320 +light.sulfur.max/);
  expect(stderr.match(/note: \S+/g)).toEqual(["note: notes.csv"]);
});

test("a workbook and a folder saved in Germany give the same plan, and take --set", async () => {
  const workbook = await writeWorkbook(Object.entries(TABLES).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
  const german = Object.entries(csvFiles(";")).map(([name, text]) => [
    name.toUpperCase(),
    Buffer.from(`\ufeffStand: Mai\r\n\r\n${text.replace("6.5", "6,5")}`, "utf16le"),
  ]);
  const cwd = scratch({ ...Object.fromEntries(german), "plan.xlsx": workbook });
  for (const source of ["plan.xlsx", "."]) {
    const { objective, plan } = JSON.parse(
      (await stepbound(`solve ${source} --set light.price=11 --starts 30 --json`, { cwd })).stdout,
    );
    expect(objective).toBeCloseTo(250, 5);
    expect(plan.products[1].composition).toMatchObject([{ name: "=1+1", amount: expect.closeTo(100, 5) }]);
  }
});

test("an infeasible blend says which limits conflict, and how far each must move", async () => {
  const line = "solve . --starts 2 --set light.min=80 --set <script>.max=20 --set dear.max=0";
  const { code, stdout } = await stepbound(line, { cwd: scratch(csvFiles()) });
  expect(code).toBe(1);
  expect(stdout).toMatch(/maximum sulfur of light +2 +\+0.5 +2.5 +light.sulfur.max/);
  expect(stdout).toMatch(/minimum sales of light +80 +-40 +40 +light.min/);
  expect(stdout).not.toContain("margin");
  const [, advice] = /For a plan, solve with (.*)/.exec(stdout) ?? [];
  expect((await stepbound(`${line} ${advice}`, { cwd: scratch(csvFiles()) })).code).toBe(0);
});

const KEPT = {
  "components.csv":
    "Component,Cost ($/bbl),Available (bbl/d),Sulfur (wt%)\nsour,50,1000,3\nsweet,80,400,0.5\nTotal,,1400,",
  "products.csv": "Product,Price,Max,Sulfur\nfuel,75,500,≤ 1.5\nclean,90,100,≤ 0.1",
  "cases.csv": "case,sour.cost\ndearer,+10%\nfive,+5",
};

test("the plan shows its units, and why a product is not made", async () => {
  const { stdout } = await stepbound("solve .", { cwd: scratch(KEPT) });
  expect(stdout).toContain("Profit ($/d) 3500 =");
  expect(stdout).toContain("Product fuel: 500 bbl/d at 75 $/bbl");
  expect(stdout).toMatch(/clean: not made: .*maximum Sulfur of clean \(0.1, where 0.5 can be reached\)/);
});

test("a blend's own cases run, and each note on stderr is in the JSON", async () => {
  const { stdout, stderr } = await stepbound("cases . --jobs 1 --json", { cwd: scratch(KEPT) });
  const rows = JSON.parse(stdout);
  expect(rows.map(({ set }: { set: object }) => set)).toEqual([{ "sour.cost": 55 }, { "sour.cost": 5 }]);
  expect(rows[0].notes).toEqual([...stderr.matchAll(/note: (.*)/g)].map(([, note]) => note));
  expect(rows[0].notes).toHaveLength(3);
});

test("an unbounded blend says where a limit is missing", async () => {
  const cwd = scratch({ "components.csv": "name,cost\na,1", "products.csv": "name,price,max\np,2,\nq,2,5" });
  const { code, stdout } = await stepbound("solve .", { cwd });
  expect([code, stdout]).toEqual([1, expect.stringContaining("The profit has no limit. Give a max to p, or")]);
});

test.each([
  [{ "pools.csv": "name;capacity\ntank;1.250" }, 'pools.csv, row 2, column B ("capacity"): "1.250" is ambiguous'],
  [{ "qualites.csv": "name,rule\nsulfur,weight" }, 'did you mean "qualities"?'],
  [{ "interactions.xlsx": "" }, "the tables in a folder are CSV files"],
  [{ "products.csv": new Uint8Array([0xd0, 0xcf, 0x11, 0xe0]) }, "old .xls workbook"],
])("bad input %# gets one line and exit code 2", async (files, message) => {
  const { code, stdout, stderr } = await stepbound("solve .", { cwd: scratch({ ...csvFiles(), ...files }) });
  expect([code, stdout, stderr.trimEnd().split("\n")]).toEqual([2, "", [expect.stringContaining(message)]]);
});

test("each cell that cannot be read gets a line", async () => {
  const cwd = scratch({ "components.csv": "name,cost\na,cheap\n", "products.csv": "name,price\ng,dear\n" });
  const { code, stderr } = await stepbound("check .", { cwd });
  expect(code).toBe(2);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining('"cheap"'), expect.stringContaining('"dear"')]);
});

test("init writes an example that uses every table and solves", async () => {
  const cwd = scratch();
  expect((await stepbound("init blend new/gasoline", { cwd })).code).toBe(0);
  expect(readdirSync(join(cwd, "new/gasoline"))).toHaveLength(6);
  const { code, stdout, stderr } = await stepbound("solve new/gasoline --starts 1 --json", { cwd });
  const { plan } = JSON.parse(stdout);
  expect([code, stderr.includes("note:")]).toEqual([0, false]);
  expect([...plan.products, ...plan.pools].every(({ amount }) => amount > 0)).toBe(true);
  expect(plan.components.at(-1)).toMatchObject({ name: "toluene", amount: 0, entryPrice: expect.any(Number) });
});

test("init writes nothing where a table already is", async () => {
  const cwd = scratch({ "Routes.CSV": "mine" });
  const { code, stderr } = await stepbound("init blend .", { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining("Routes.CSV already exists")]);
  expect([readdirSync(cwd), readFileSync(join(cwd, "Routes.CSV"), "utf8")]).toEqual([["Routes.CSV"], "mine"]);
  expect((await stepbound("init blend Routes.CSV", { cwd })).stderr).toContain("it is not a folder");
  expect((await stepbound("init plant x", { cwd })).code).toBe(2);
});
