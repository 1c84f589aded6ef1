import { InputError } from "@stepbound/model";
import { solve } from "@stepbound/solver";
import { describe, expect, test } from "vitest";
import { fromCsv, fromWorkbook, onItsSide, type Sheets } from "./workbook.js";

const STOCKS = "butane|48.5||3000|93|54|0.05;naphtha|74.25|1500|6000|69|12.5|0.02;reformate|99||14000|100|3.2|0.3";
const GRADES = "regular|98.5|1000|9000|91|9|0.25;premium|109.25|400|5000|96|7.8|0.28";
const BLEND = {
  components: `name|cost|min|max|ron|rvp|sulfur;${STOCKS}`,
  products: `name|price|min|max|ron min|rvp max|sulfur max;${GRADES}`,
};
const REFINERY = {
  components: "name|cost|max;light|60|900;heavy|50|700",
  products: "name|price|max|sulfur max;petrol|95|800|;diesel|85|600|0.5;fuel|40||",
  periods: "name|weight;jan|1;feb|0.9",
  units: "name|max|cost;cdu|1200|1.5;fcc|400|2",
  assays:
    "unit|mode|cut|quality|light|heavy;cdu|m|gasoil|yield|0.6|0.35;cdu|m|gasoil|sulfur|0.2|1.5;cdu|m|vgo|yield|0.4|0.65",
  yields: "unit|stream|high|low;fcc|vgo|-1|-1;fcc|petrol|0.7|0.55;fcc|fuel|0.3|0.45",
  routes: "from|to|max|split max;gasoil|diesel|500|0.9;gasoil|fuel||;vgo|fuel|300|",
  stocks: "stream|max|opening;petrol|100|20;fuel|150|",
  limits: "name|of|max;total crude|light.buy + heavy.buy|1100",
};

type Case = [what: string, changes: Sheets, expected?: RegExp];

/** Replaces texts in one sheet, in pairs. */
const editor =
  (base: Sheets) =>
  (sheet: string, ...pairs: string[]): Sheets => ({
    [sheet]: pairs.reduce((text, from, k) => {
      if (k % 2 === 0) expect(text).toContain(from);
      return k % 2 === 0 ? text.replace(from, () => pairs[k + 1]) : text;
    }, base[sheet]),
  });
const numbersOf = ({ problem }: Awaited<ReturnType<typeof fromCsv>>) =>
  Object.entries(problem.parameters ?? {})
    .map(([name, value]) => `${name.toLowerCase()} ${value}`)
    .sort();
/** Only a workbook has formats, formulas and hidden rows. */
const readersOf = (changes: Sheets) =>
  /\{[^:]|400\{/.test(Object.values(changes).join()) ? [fromWorkbook] : [fromWorkbook, fromCsv];

function readsAs(base: Sheets, cases: Case[]): void {
  const ofBase = fromWorkbook(base).then(numbersOf);
  test.each(cases)("reads %s", async (_, changes, note) => {
    const clean = await ofBase;
    for (const read of readersOf(changes)) {
      const compiled = await read({ ...base, ...changes });
      expect(numbersOf(compiled).filter((line) => clean.includes(line) || !note?.test("a quality"))).toEqual(clean);
      if (note) expect(compiled.notes.join("\n")).toMatch(note);
      else expect(compiled.notes).toEqual([]);
    }
  });
}

function refuses(base: Sheets, cases: Case[]): void {
  test.each(cases)("refuses %s", async (_, changes, message) => {
    for (const read of readersOf(changes)) {
      const error = await read({ ...base, ...changes }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(message as RegExp);
    }
  });
}

describe("a blend", () => {
  const edit = editor(BLEND);
  const stocks = (header: string): Sheets => ({ components: `${header};${STOCKS}` });
  const grades = (header: string): Sheets => ({ products: `${header};${GRADES}` });
  const more = (sheet: "components" | "products", rows: string): Sheets => ({ [sheet]: `${BLEND[sheet]};${rows}` });
  const column = (heading: string, ...cells: number[]): Sheets => ({
    components: BLEND.components
      .split(";")
      .map((line, i) => `${line}|${[heading, ...cells][i]}`)
      .join(";"),
  });
  const PERCENT = edit("components", "0.05", "0.05%", "0.02", "0.02%", "0.3", "0.3%");
  const ROUTES = "butane|regular;naphtha|regular;reformate|regular;butane|premium;naphtha|premium;reformate|premium";

  readsAs(BLEND, [
    ["units in brackets", stocks("Name|Cost ($/bbl)|Min (bbl/d)|Max [bpd]|RON|RVP (psi)|Sulfur (wt%)")],
    ["units without brackets", stocks("Name|Cost, USD per barrel|Min bbl|Max in bbl|RON|RVP psi|Sulfur %")],
    [
      "a planner's words",
      stocks("Blendstock|Price|Minimum use|Available|RON|RVP|Sulfur"),
      /"Available"\) is taken as the max/,
    ],
    [
      "specifications in any order",
      grades("Grade|Price|Min. demand|Maximum sales|Min RON|RVP (max, psi)|Sulfur (%) (max)"),
    ],
    ["a demand", edit("products", "max", "Demand"), /"Demand"\) is taken as the max/],
    ["grades on their side under any corner", { products: onItsSide(BLEND.products).replace("name", "Specification") }],
    ["signs in headings", grades("name|price|min|max|RON ≥|RVP ≤|Max (sulfur)")],
    ["no heading over the names", grades("|price|min|max|ron min|rvp max|sulfur max")],
    ["a line of units", stocks("name|cost|min|max|ron|rvp|sulfur;Unit|$/bbl|bbl|bbl|-|(psi)|wt%")],
    [
      "min and max on a second line",
      grades("name|price|Volume{:D1}||RON|RVP|Sulfur;||min|max|min|max|max;|$/bbl|bbl|bbl||psi|"),
    ],
    ["qualities on a line above", grades("||Volume{:D1}||RON|RVP|Sulfur;name|price|min|max|min|max|max")],
    ["min and max on a line above", grades("||||Min|Max{:G1}|;name|price|min|max|RON|RVP|Sulfur")],
    ["a title over the limits", grades("||Week 3;name|price|min|max|ron min|rvp max|sulfur max")],
    ["relations in cells", edit("products", "|91|9|", "|≥ 91|<= 9|", "|96|7.8|", "|96 min|max 7.8|")],
    ["relations in place of headings", edit("products", "ron min", "RON", "91", "≥91", "96", "> 96")],
    ["units in cells", edit("components", "48.5", "$48.5/bbl", "3000", "3 000 bbl", "12.5", "12.5 psi")],
    ["dashes and words for none", edit("components", "48.5|", "48.5|–", "99|", "99|n/a")],
    [
      "footnotes",
      {
        components: `${BLEND.components.replace("99", "99*").replace("74.25", "74.25¹").replace("butane", "butane (a)")};;* contract;¹ spot;(a) winter only`,
      },
      /row 6: "\* contract", with 2 more/,
    ],
    ["a source straight below", more("products", "Source: sales, 3 May"), /taken as a remark/],
    ["a signature", more("products", ";Updated:|2024"), /taken as a remark/],
    ["sections", edit("components", "butane", "Purchased;butane", "naphtha", ";Own streams;naphtha"), /"Purchased"/],
    ["a header on each page", edit("products", "premium", "name|price|min|max|ron min|rvp max|sulfur max;premium")],
    ["a table on its side under Property", { components: onItsSide(BLEND.components.replace("name", "Property")) }],
    ["a line of units that are all dashes", edit("products", "regular", "|-||||-;regular")],
    ["tables on their sides", { components: onItsSide(BLEND.components), products: onItsSide(BLEND.products) }],
    [
      "a table on its side, with a title, units and a footnote",
      {
        components: `Stocks for May;;${onItsSide(`|Cost|Min|Max|RON|RVP|Sulfur;Unit|$/bbl|bbl|bbl||psi|;${STOCKS}`)};;Source: lab`,
      },
      /row 11: "Source: lab"/,
    ],
    [
      "a column of suppliers",
      { components: BLEND.components.replace(/(^|;)/g, (at) => `${at}${at ? "Acme" : "Supplier"}|`) },
      /remarks/,
    ],
    ["a total", more("components", "TOTAL|||23000"), /row of totals/],
    ["a total by another name", more("products", "All grades|102|1400|14000"), /row of totals/],
    ["a total in another language", more("products", "Summe||1400|14000"), /row of totals/],
    ["a total with no name", more("products", "||1400|14000"), /row of totals/],
    ["a total on top", edit("products", "regular", "Total gasoline|102|1400|14000;regular"), /row of totals/],
    [
      "a subtotal",
      edit("components", "reformate", "Subtotal light|60|1500|9000|77|26|0.03;reformate"),
      /row of totals/,
    ],
    ["a total that is a formula", more("products", "Mogas|120||14000{=SUM(D2:D3)}|91|9|0.25"), /row of totals/],
    [
      "totals in both tables",
      { ...more("products", "Total||1400|14000"), ...more("components", "Total|||23000") },
      /row of totals/,
    ],
    ["averages", more("components", "Average|73.9|||87|23|0.1"), /row of totals/],
    ["a hidden row", edit("components", "naphtha", "naphtha{hidden}"), /row 3 is hidden, and is read/],
    ["a row that is struck out", more("products", "super{strike}|130||500|97|9|0.3"), /struck out, and is not read/],
    ["a row in a collapsed group", edit("components", "naphtha", "naphtha{grouped}"), /row 3 is hidden, and is read/],
    ["a hidden column", edit("components", "max", "max{hidden column}"), /"max"\) is hidden, and is read/],
    ["percentages beside plain ones", PERCENT, /0.25 is read as 0.25%/],
    [
      "percentage formats beside plain ones",
      edit("components", "0.05", "0.0005{%}", "0.02", "0.0002{%}", "0.3", "0.003{%}"),
      /0.25%/,
    ],
    [
      "percentage formats throughout, as they are stored",
      {
        components: BLEND.components.replace(/\|0\.\d+/g, "$&{%}"),
        products: BLEND.products.replace(/\|0\.\d+/g, "$&{%}"),
      },
    ],
    [
      "percentage formats beside fractions",
      { components: BLEND.components.replace(/\|0\.\d+/g, "$&{%}") },
      /0.25 is read as 25%/,
    ],
    ["routes under another name", { Connections: `Source|Destination;${ROUTES}` }, /taken as the table of routes/],
    ["beside last month's plan", { April: "from|to|amount;butane|regular|300" }, /April.* is not read/],
    [
      "beside an old copy, cases and a sheet that is left out",
      { "#old routes": "from|to;butane|regular", cases: "case|butane.cost;a|5", backup: BLEND.products },
      /^[^\n]*backup[^\n]*$/,
    ],
    ["a quality that nothing limits", column("mon", 90, 67, 102), /a quality/],
  ]);

  refuses(BLEND, [
    [
      "two units for a quality",
      { ...edit("components", "rvp", "RVP (psi)"), ...edit("products", "rvp max", "RVP max (kPa)") },
      /column F.*RVP is in kPa here, but in psi at/,
    ],
    [
      "ppm beside percentages",
      { ...PERCENT, ...edit("products", "sulfur max", "sulfur max (ppm)") },
      /in ppm here, but in %/,
    ],
    [
      "a unit on one side only, far off",
      { ...edit("components", "sulfur", "Sulfur (%)"), ...edit("products", "0.25", "2500", "0.28", "2800") },
      /row 2, column G.*far apart/,
    ],
    [
      "a percentage beside a number of another size",
      { ...PERCENT, ...edit("products", "0.25", "2500") },
      /write it with a % sign/,
    ],
    [
      "two currencies",
      { ...edit("components", "48.5", "48.5{$}"), ...edit("products", "98.5", "98.5{€}") },
      /in € here, but in \$/,
    ],
    [
      "cents beside dollars",
      { ...edit("components", "cost", "cost (c/gal)"), ...edit("products", "price", "price ($/gal)") },
      /money is in \$ here, but in c/,
    ],
    [
      "tonnes priced by the barrel",
      stocks("name|cost ($/bbl)|min (t)|max (t)|ron|rvp|sulfur"),
      /amounts are in t, but .* each bbl/,
    ],
    ["thousands priced by the barrel", stocks("name|cost ($/bbl)|min (kbbl)|max (kbbl)|ron|rvp|sulfur"), /k\$\/kbbl/],
    [
      "thousands in one table only",
      stocks("name|cost|min ('000)|max ('000)|ron|rvp|sulfur"),
      /products.*it has no unit/,
    ],
    [
      "days beside months",
      { ...edit("components", "max", "max (bbl/d)"), ...edit("products", "max", "max (bbl/month)") },
      /use one unit/,
    ],
    [
      "masses blended as volumes",
      { ...edit("components", "max", "max (t)"), qualities: "name|rule;sulfur|weight" },
      /take them for volumes/,
    ],
    [
      "fractions beside a heading in %",
      edit("products", "sulfur max", "sulfur max (%)", "0.25", "10", "0.28", "12"),
      /far apart/,
    ],
    ["a list of specifications", { Specs: "quality|product|min|max;ron|regular|91|93" }, /column D.*would not be read/],
    ["a max that is a share", edit("components", "3000", "0.1{%}"), /row 2, column D.*10% is a percentage/],
    ["a column of shares", edit("components", "max", "Max %"), /is a percentage/],
    ["a max where a min belongs", edit("products", "91", "≤ 91"), /is a max, in a column of the min/],
    ["a specification with no side", edit("products", "ron min", "RON", "91", "≥91"), /row 3.*could be a min or a max/],
    ["a detection limit", edit("components", "0.02", "<0.02"), /is a limit; write one number/],
    ["thousands as a letter", edit("components", "3000", "3k"), /"3k" is not a number/],
    ["a raised digit with no footnote", edit("components", "99", "99¹"), /is not a number/],
    ["a supply of none", edit("components", "3000", "none"), /no limit or nothing at all/],
    ["a dash for what is available", edit("components", "max", "Available", "3000", "-"), /no limit or nothing at all/],
    ["a mean price with an ordinary name", more("products", "Mogas|103.875"), /its price sums up the others/],
    ["a cell that is struck out", edit("components", "3000", "3000{strike}"), /column D.*struck out/],
    ["a limit under an unknown heading", edit("components", "max", "Verfügbar"), /"Verfügbar" may be a limit/],
    ["a stock in place of a max", edit("components", "max", "Inventory"), /may be a limit/],
    ["a second limit", column("Available", 100, 6000, 14000), /may be a limit/],
    ["a switch", column("Include?", 1, 0, 1), /may be a switch/],
    ["a charge beside the cost", column("Freight ($/bbl)", 1, 0, 2), /part of the cost/],
    ["a demand beside a max", edit("products", "min", "Demand"), /"Demand".*no such column/],
    ["a total that limits the group", more("products", "Total gasoline|102||12000|91|9|0.3"), /not the sums/],
    [
      "a total with an ordinary name",
      more("products", "Mogas|102|1400|14000|91|9|0.3"),
      /row 4.*"Mogas" looks like a row of totals/,
    ],
    ["a figure below the table", more("products", ";Target margin|500000"), /stands apart/],
    ["a row that was never filled in", more("components", "ethanol"), /row 5, column B.*it is empty/],
    [
      "a route from a row that is struck out",
      { ...edit("components", "butane", "butane{strike}"), routes: `from|to;${ROUTES}` },
      /row 2.*it is struck out, but/,
    ],
    [
      "a route that is struck out",
      { routes: `from|to;${ROUTES.replace("|", "{strike}|")}` },
      /row 2: it is struck out/,
    ],
    ["routes under an unknown name", { Piping: `from|to;${ROUTES}` }, /Piping.*name it routes/],
    ["routes as a grid", { Allowed: "|regular|premium;butane|x|;naphtha|x|x" }, /grid of routes/],
    ["rules under another name", { Rules: "quality|rule|exponent;rvp|index|1.25" }, /name it qualities/],
    [
      "specifications on a sheet of their own",
      { Specs: "product|ron max;regular|93" },
      /put them in the table of products/,
    ],
    ["limits under another name", { Constraints: "name|of|max;pool|regular.sell|5" }, /name it limits/],
    ["another quality, with no suggestion", edit("products", "ron min", "mon min"), /no quality "mon"$/],
  ]);

  test("a merged max limits each of its rows, with one note", async () => {
    const merged = edit("components", "3000", "400{:D3}", "1500|6000", "|");
    const { problem, notes } = await fromWorkbook({ ...BLEND, ...merged });
    expect(problem.parameters).toMatchObject({ "butane.max": 400, "naphtha.max": 400 });
    expect(notes).toEqual([expect.stringMatching(/row 2, column D.*merged cells D2:D3 limit each/)]);
  });

  test.each(["Specification|regular", "regular", "Plan for May;;regular;"])(
    "one grade is read under %s",
    async (top) => {
      const { problem } = await fromCsv({ ...BLEND, products: `${top};Price|98.5;Demand|9000;RON min|91` });
      expect(problem.parameters).toMatchObject({ "regular.price": 98.5, "regular.max": 9000, "regular.ron.min": 91 });
    },
  );

  test("a specification in the top line is not taken for a grade's name", async () => {
    const { problem } = await fromCsv({ ...BLEND, products: "regular;RON|≥ 91;Price|$98.5/bbl" });
    expect(problem.parameters).toMatchObject({ "regular.price": 98.5, "regular.ron.min": 91 });
  });

  test("a period's days are its weight, if amounts are daily rates and nothing is stored", async () => {
    const unitless = { ...BLEND, periods: "Month|Days;jan|31;feb|28" };
    await expect(fromCsv(unitless)).rejects.toThrow(/"Days".*no heading says that amounts are daily/);
    const sheets = { ...unitless, ...edit("components", "max", "max (bbl/d)") };
    const { problem, notes } = await fromCsv(sheets);
    expect(problem.parameters).toMatchObject({ "jan.weight": 31, "feb.weight": 28 });
    expect(notes).toEqual([expect.stringMatching(/"Days"\) is taken as the weight/)]);
    await expect(fromCsv({ ...sheets, periods: "Month|Days;jan|;feb|28" })).rejects.toThrow(/row 2.*number of days/);
    const inUnit = (unit: string) => fromCsv({ ...sheets, ...edit("components", "max", `max (${unit})`) });
    expect((await inUnit("bpd")).problem.parameters?.["jan.weight"]).toBe(31);
    await expect(inUnit("bbl/month")).rejects.toThrow(/"Days".*amounts are in bbl\/month/);
    await expect(fromCsv({ ...sheets, stocks: "stream|max;regular|100" })).rejects.toThrow(/"Days".*stocks/);
  });

  test("every cell that holds no number is told at once", async () => {
    const sheets = { ...edit("components", "48.5", "cheap", "6000", "6o00"), ...edit("products", "9000", "lots") };
    const { message, faults } = await fromCsv(sheets).catch((thrown) => thrown);
    expect(message).toMatch(/row 2, column B.*"cheap"/);
    expect(faults).toEqual([
      message,
      expect.stringMatching(/row 3.*"6o00"/),
      expect.stringMatching(/products.*"lots"/),
    ]);
  });

  test("a range is both ends of a specification", async () => {
    const { problem } = await fromCsv({
      ...BLEND,
      ...edit("products", "rvp max", "RVP", "|9|", "|6.5 - 9|", "7.8", "≤ 7.8"),
    });
    expect(problem.parameters).toMatchObject({ "regular.rvp.min": 6.5, "regular.rvp.max": 9, "premium.rvp.max": 7.8 });
    expect(problem.parameters).not.toHaveProperty(["premium.rvp.min"]);
  });

  test.each([
    ["a name that starts like a total", more("products", "Total Excellium|112||800|97|8|0.2"), "Total Excellium.price"],
    ["a name that starts with #", more("products", "#2 oil|60"), "#2 oil.price"],
    ["a cheap outlet as large as the others", more("products", "slop|30||14000"), "slop.price"],
    ["a price that is an average", more("products", "mid|103.875{=AVERAGE(B2:B3)}||700|93|9|0.3"), "mid.price"],
    ["a merged specification", edit("products", "0.25", "0.25{:G3}", "0.28", ""), "premium.sulfur.max"],
    [
      "a quality whose unit is part of its name",
      { ...edit("components", "rvp", "RVP (psi)"), ...edit("products", "rvp", "RVP (psi)") },
      "butane.RVP (psi)",
    ],
    [
      "qualities that differ in their brackets",
      {
        ...edit("components", "ron", "oct (R)", "rvp", "oct (M)"),
        ...edit("products", "ron", "oct (R)", "rvp", "oct (M)"),
      },
      "regular.oct (M).max",
    ],
  ])("still reads %s as data", async (_, changes, name) => {
    expect((await fromWorkbook({ ...BLEND, ...changes })).problem.parameters).toHaveProperty([name]);
  });

  test("the plan keeps the units", async () => {
    const compiled = await fromWorkbook({
      ...BLEND,
      ...stocks("name|Cost ($/bbl)|min|Max (bbl/d)|ron|RVP (psi)|sulfur"),
    });
    const units = { money: "$", amount: "bbl/d", qualities: { RVP: "psi" } };
    expect(compiled.plan(await solve(compiled.problem)).units).toEqual(units);
  });
});

describe("a refinery", () => {
  const edit = editor(REFINERY);
  const more = (sheet: keyof typeof REFINERY, rows: string): Sheets => ({ [sheet]: `${REFINERY[sheet]};${rows}` });

  readsAs(REFINERY, [
    ...Object.entries(REFINERY).map(([name, text]): Case => [`${name} on its side`, { [name]: onItsSide(text) }]),
    ...Object.entries(REFINERY).map(
      ([name, text]): Case => [
        `${name} with a title and a footnote`,
        { [name]: `Plan;;${text};Note: draft` },
        /remark/,
      ],
    ),
    [
      "a planner's words and units",
      edit("units", "name|max|cost", "Unit|Capacity (bbl/d)|Opex ($/bbl)"),
      /taken as the max/,
    ],
    ["wide letters and brackets", edit("units", "max", "max（bbl）", "fcc", "ｆｃｃ")],
    ["yields as percentages", edit("yields", "0.7", "70%", "0.55", "55 %", "-1", "-100%")],
    ["yields in a percentage format", edit("yields", "0.7", "0.7{%}", "-1", "-1{%}")],
    ["a mode headed in %", edit("yields", "high", "high (vol%)", "-1", "-100", "0.7", "70", "0.3", "30")],
    ["an assay in %", edit("assays", "yield|0.6|0.35", "Yield (vol%)|60|35", "sulfur", "sulfur (wt%)")],
    ["a split in %", edit("routes", "split max", "Max split (%)", "0.9", "90")],
    [
      "dashes",
      { ...edit("routes", "fuel||", "fuel|-|-"), ...edit("products", "800|", "800|-") },
      /a dash is read as no limit/,
    ],
    ["a total of the yields", more("yields", "fcc|Total|1|1"), /row of totals/],
    ["a total of the cuts", more("assays", "cdu|m|Total||1|1"), /row of totals/],
    ["an average of the modes", edit("yields", "low", "low|Average", "0.55", "0.55|0.625"), /column of totals/],
    ["a total of the periods", more("periods", "Total|1.9"), /row of totals/],
    ["a total of the stocks", more("stocks", "Total|250|20"), /row of totals/],
    ["a total of the routes", more("routes", "Total||800"), /row of totals/],
  ]);

  refuses(REFINERY, [
    [
      "an assay in another unit than its specification",
      { ...edit("assays", "sulfur", "sulfur (wt%)"), ...edit("products", "sulfur max", "sulfur max (ppm)") },
      /use one unit/,
    ],
    [
      "a property in another unit",
      {
        ...edit("products", "sulfur max", "sulfur max (ppm)"),
        properties: "stream|quality|value|unit;vgo|sulfur|2|wt%",
      },
      /use one unit/,
    ],
    ["an assay in % that does not say so", edit("assays", "0.6|", "60|", "0.4|", "40|"), /add up to 100 for 1 of feed/],
    ["yields in % that do not say so", edit("yields", "0.7", "70", "0.3", "34"), /add up to 104 for 1 of feed/],
    ["a unit spelt in two ways", edit("yields", "fcc|vgo", "fcc.|vgo"), /row 3.*"fcc" is so like "fcc."/],
    ["a yield that is struck out", edit("yields", "fcc|petrol", "fcc{strike}|petrol"), /row 3.*it is struck out/],
    ["a remark among the periods", more("periods", "All figures are daily rates"), /looks like a remark/],
    ["stocks in thousands", edit("stocks", "max", "max (kbbl)"), /it has no unit/],
    [
      "shifts under another name",
      { deltas: "unit|mode|feed|quality|base|step|stream|change;fcc|high|vgo|sulfur|1|1|petrol|0.1" },
      /name it shifts/,
    ],
    ["least rates on a sheet of their own", { turndown: "unit|min;cdu|500" }, /put them in the table of units/],
  ]);
});
