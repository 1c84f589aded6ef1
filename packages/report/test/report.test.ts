import { describe, expect, test } from "vitest";
import { formatNumber } from "../src/format.js";
import { casesReport, comparisonReport, rankingReport, solveReport } from "../src/index.js";
import { flowsWith, historyOf, pagesNaming, priceCase, resultWith } from "./fixtures.js";

const section = (page: string, title: string) => page.split(`<h2>${title}</h2>`)[1]?.split("</section>")[0];
const dataOf = (page: string, title: string) =>
  [...section(page, title).matchAll(/<script type="application\/json">(.*?)<\/script>/g)].map(([, json]) =>
    JSON.parse(json),
  );
const rowsOf = (page: string, title: string) => dataOf(page, title).at(-1).rows;

test.each([
  [56846.8123, "56,846.8"],
  [123456789.4, "123,456,789"],
  [-0.00123456789, "-0.00123457"],
  [-0, "0"],
  [1e-10, "1e-10"],
  [2.5e20, "2.5e+20"],
  [NaN, "–"],
  [null, "–"],
  [-Infinity, "-∞"],
])("%s reads as %s", (value, text) => expect(formatNumber(value)).toBe(text));

test("markup in a name reaches no page as markup", async () => {
  for (const page of Object.values(await pagesNaming(`</script><!--<marquee x="'>`))) {
    expect(page).not.toContain("<marquee");
    expect(page).not.toContain("<!--");
    expect(page).toContain("&lt;/script&gt;&lt;!--&lt;marquee x=&quot;&#39;&gt;");
  }
});

describe("a solve", () => {
  test("ranks the binding limits by what 1% of each is worth, and the equations apart", () => {
    const page = solveReport({ result: resultWith() });
    expect(rowsOf(page, "Binding limits")).toEqual([
      ["bread", 8, "max", 400, "loaves", 2],
      ["cake", -3, "min", 10, null, -30],
      ["oven", 2.16, "max", 24, null, 9],
    ]);
    expect(rowsOf(page, "Fixed values and equations")).toEqual([["balance", null, "fixed", 0, 500]]);
    expect(page).toContain("12,345.68 $/day");
  });

  test("shows the conflict, and no prices, when infeasible", () => {
    const conflict = [{ kind: "constraint", name: "oven", side: "upper", limit: 24, move: 1.5 }] as const;
    const page = solveReport({ result: resultWith({ status: "infeasible", feasible: false, conflict }) });
    expect(rowsOf(page, "Limits in conflict")).toEqual([["oven", "max", 24, 1.5, 25.5]]);
    expect(section(page, "Binding limits")).toBeUndefined();
    expect(page).toContain("cannot be used as a plan");
    expect(page).not.toContain("12,345");
  });

  test("leads with the model's figures and notes, and leaves the residuals for later", () => {
    const figures = [{ name: "Sales", value: 20000, unit: "$" }];
    const page = solveReport({ result: resultWith({ notes: ["A <row> is hidden."] }), figures });
    const lead = page.split('aria-label="Verdict"')[1].split("</section>")[0];
    expect(lead).toContain("<dt>Sales</dt><dd>20,000 $</dd>");
    expect(lead).not.toContain("Optimality error");
    expect(section(page, "Notes")).toContain("A &lt;row&gt; is hidden.");
  });

  test("lists the constraints that a point breaks, the worst first", () => {
    const constraints = {
      kept: { value: 3, marginal: 0, upper: 4 },
      over: { value: 5, marginal: 0, upper: 4 },
      under: { value: -3, marginal: 0, lower: 0, upper: 0 },
    };
    const page = solveReport({ result: resultWith({ status: "stalled", feasible: false, constraints }) });
    expect(rowsOf(page, "Broken constraints")).toEqual([
      ["under", -3, 0, 3],
      ["over", 5, 4, 1],
    ]);
  });

  test("takes a failed result that has been through JSON", () => {
    const variables = { x: { value: NaN, marginal: NaN } };
    const failed = resultWith({ status: "failed", feasible: false, objective: NaN, optimality: Infinity, variables });
    const page = solveReport({ result: JSON.parse(JSON.stringify(failed)) });
    expect(page.split("<body>")[1].split('<script type="module">')[0]).not.toMatch(/NaN|undefined|>null/);
  });

  test("lists the local optima with their gaps", () => {
    const optima = [
      { objective: 400, count: 6 },
      { objective: 100, count: 14 },
    ];
    const page = solveReport({ result: resultWith({ search: { starts: 21, seed: 3, optima, bound: 500 } }) });
    expect(rowsOf(page, "Local optima")[1]).toEqual(["#2", 100, 300, 14]);
    expect(page).toContain("21 starts with seed 3 reached 2 distinct answers. No feasible point is better than 500.");
  });

  test.each([
    [{ bound: 400, gap: 0, proved: true }, "Proved best"],
    [{ bound: 408, gap: 0.02, proved: true }, "Within 2% of the best"],
    [{ bound: 500, gap: 0.25, proved: false }, "Within 25% of the best"],
    [{ proved: false }, "Only the best found"],
  ])("says what a search with %o has proved", (proof, words) => {
    const search = { starts: 1, seed: 0, optima: [], ...proof };
    expect(solveReport({ result: resultWith({ search }) })).toContain(words);
  });

  test("thins a long history without losing a spike or the end", () => {
    const history = historyOf(20_000).map((event, k) => (k === 7777 ? { ...event, objective: -5 } : event));
    const [{ series }] = dataOf(solveReport({ result: resultWith(), history }), "Convergence");
    expect(series[0].points.length).toBeLessThan(1010);
    expect(series[0].points).toContainEqual([7777, -5]);
    expect(series[0].points.at(-1)[0]).toBe(19_999);
  });

  test("plots only the start that led to the answer", () => {
    const worse = historyOf(4).map((event) => ({ ...event, objective: 100 }));
    const page = solveReport({ result: resultWith(), history: [...worse, ...historyOf(9), ...worse] });
    expect(dataOf(page, "Convergence")[0].series[0].points.map(([k]) => k)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test("draws a Sankey diagram, or a flowsheet where there is a recycle", () => {
    const page = (recycle: boolean) => solveReport({ result: resultWith(), flows: flowsWith("flour", recycle) });
    expect(dataOf(page(false), "Flows of flour")[0].kind).toBe("sankey");
    expect(section(page(true), "Flows of flour")).toContain("oven → mixer: 75 flour");
  });

  test("says how it is called when given a bare result", () => {
    expect(() => solveReport(resultWith() as never)).toThrow("solveReport takes { result }");
  });

  test("refuses a stream to an unknown node", () => {
    const flows = { title: "Flows", nodes: [], streams: [{ from: "a", to: "b", amount: 1 }] };
    expect(() => solveReport({ result: resultWith(), flows })).toThrow('"a"');
  });

  test.each([
    [{ value: 92.5, min: 91 }, "give-away 1.5"],
    [{ value: 8.8, min: 5, max: 9 }, "give-away 0.2"],
    [{ value: 9.0000001, max: 9 }, "at its limit"],
    [{ value: 0.00003, max: 0.00002 }, "off specification by 1e-5"],
    [{ value: 1 }, "no specification"],
  ])("a quality of %o is described as %s", (quality, text) => {
    const page = solveReport({ result: resultWith(), qualities: [{ product: "p", quality: "q", ...quality }] });
    expect(section(page, "Qualities")).toContain(`<em>${text}</em>`);
  });
});

test.each([
  [[45, 2, 0.5, -0.1, -0.3, -5, -236], 7],
  [[3, 2, 1], 3],
  [[7, 6, 5, 0.02, 0.01, 0.01], 7],
  [[4, 1e-12, 0], 4],
])("the bars of a ranking of %j reach to %d", (advantages, reach) => {
  const purchases = advantages.map((advantage, k) => {
    return { name: `${k}`, cost: 80, bought: 1, amount: 1, status: "optimal", advantage, breakEven: 80 + advantage };
  });
  const [{ quantities }] = dataOf(rankingReport({ base: resultWith(), purchases }), "Worth");
  expect(quantities[0]).toMatchObject({ values: advantages, reach: expect.closeTo(reach) });
});

test("a ranking, a comparison and a case study show the notes too, each once", async () => {
  const result = resultWith({ notes: ["Row 4 is hidden."] });
  const pages = [
    rankingReport({ base: result, purchases: [] }),
    comparisonReport({ runs: ["a", "b"].map((name) => ({ name, result })) }),
    await casesReport({ cases: [], base: result }),
  ];
  for (const page of pages) expect(section(page, "Notes")).toBe('<ul class="notes"><li>Row 4 is hidden.</li></ul>');
});

test("a comparison overlays the methods and never calls an infeasible point best", () => {
  const page = comparisonReport({
    runs: [
      { name: "a", result: resultWith({ objective: 90 }), history: historyOf(3) },
      { name: "b", result: resultWith({ objective: 100 }), history: historyOf(5) },
      { name: "c", result: resultWith({ objective: 999, status: "stalled", feasible: false }), history: historyOf(9) },
    ],
  });
  expect(rowsOf(page, "Methods").map((row) => row[3])).toEqual([10, 0, null]);
  expect(dataOf(page, "Convergence")[0].series.map(({ points }) => points.length)).toEqual([3, 5, 9]);
});

test("a comparison over several cases measures each run within its case", () => {
  const run = (id: string, name: string, objective: number) => ({ case: id, name, result: resultWith({ objective }) });
  const page = comparisonReport({ runs: [run("A", "a", 9), run("A", "b", 10), run("B", "a", 50), run("B", "b", 47)] });
  expect(rowsOf(page, "Methods").map((row) => [row[0], row[1], row[4]])).toEqual([
    ["A", "a", 1],
    ["A", "b", 0],
    ["B", "a", 0],
    ["B", "b", 3],
  ]);
});

describe("a case study", () => {
  const CHANGES = "Where the binding limits change";

  test("marks the interval in which the binding limits change, whatever the order of the cases", async () => {
    const page = await casesReport({ cases: [5, 1, 4, 2].map((price) => priceCase(price)), swept: ["price"] });
    expect(rowsOf(page, CHANGES)).toEqual([["#1", 2, 4, "Starts to bind: bread max. Stops binding: bread min"]]);
  });

  test("does not repeat the side that a period's limit has in its name", async () => {
    const limited = (price: number, constraints: object) => ({
      name: `${price}`,
      set: { price },
      result: resultWith({ variables: {}, constraints }),
    });
    const cases = [limited(1, {}), limited(2, { "jet.min@jan": { value: 5, marginal: -1, binding: "lower" } })];
    const page = await casesReport({ cases, swept: ["price"] });
    expect(rowsOf(page, CHANGES)[0][3]).toBe("Starts to bind: jet.min@jan");
  });

  test("follows each line of a grid, and maps it", async () => {
    const cases = [1, 2].flatMap((wage) => [2, 4, 6].map((price) => priceCase(price, wage)));
    const page = await casesReport({ cases, swept: ["wage", "price"] });
    expect(rowsOf(page, CHANGES).map((row) => row.slice(0, 3))).toEqual([
      ["wage = 1", 2, 4],
      ["wage = 2", 4, 6],
    ]);
    expect(dataOf(page, "Map of binding limits")[0].regimes.map(({ points }) => points.length)).toEqual([3, 3]);
  });

  test("leaves a gap for a case with no answer, and says why", async () => {
    const cases = [{ name: "lost", set: { price: 0, wage: 1 }, error: "It crashed." }, priceCase(1), priceCase(4)];
    const page = await casesReport({ cases, swept: ["price"] });
    expect(dataOf(page, "Sweep of price")[0].quantities.map(({ values }) => values)).toEqual([
      [null, 1000, 1400],
      [null, 0, 400],
    ]);
    expect(rowsOf(page, "Cases")[0]).toContain("It crashed.");
    expect(page).toContain("2 of 3 optimal");
  });

  test("measures a stack against its base", async () => {
    const page = await casesReport({ cases: [priceCase(5)], base: priceCase(1).result });
    expect(rowsOf(page, "Cases")[0].slice(2, 4)).toEqual([1800, 800]);
  });

  test("neither ranks nor plots an objective in another unit", async () => {
    const volume = { name: "volume", result: { ...priceCase(1).result, objective: 7, objectiveUnit: "loaves" } };
    const page = await casesReport({ cases: [priceCase(5), volume], base: priceCase(1).result });
    expect(rowsOf(page, "Cases")[1].slice(2, 4)).toEqual(["7 loaves", null]);
    expect(dataOf(page, "Cases side by side")[0].quantities[0].values).toEqual([1800, null]);
    expect(page).not.toMatch(/(Best|Worst): volume/);
  });

  test("keeps the variables that move when a stream is too large to keep whole", async () => {
    async function* cases() {
      const still = Array.from({ length: 3000 }, (_, j) => [`still${j}`, { value: 1, marginal: 0 }]);
      for (let k = 0; k < 200; k++) {
        const variables = Object.fromEntries([...still, ["moving", { value: k, marginal: 0 }]]);
        yield { name: `${k}`, result: resultWith({ variables }) };
      }
    }
    const [{ quantities }] = dataOf(await casesReport({ cases: cases() }), "Cases side by side");
    expect(quantities.map(({ name }) => name)).toEqual(["Objective ($/day)", "moving"]);
    expect(quantities[1].values).toHaveLength(200);
  }, 60_000);

  test("may be empty", async () => {
    expect(await casesReport({ cases: [] })).toContain("No case reached an optimum");
  });
});
