import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { alkylation } from "@stepbound/alkylation";
import { type Axis, type CaseResult, sweep } from "@stepbound/cases";
import { readNl, writeNl } from "@stepbound/nl";
import { prepare, type Result } from "@stepbound/solver";
import { gapBetween, judgeSol } from "./answers.js";
import { round, timed } from "./figures.js";
import { BIN, execute, metered, scratch } from "./processes.js";
import type { Settings } from "./settings.js";

const stepbound = (...args: string[]) => metered(BIN, ...args, "--quiet");

async function study(...args: string[]) {
  const run = await stepbound("cases", ...args, "--json");
  const rows: CaseResult[] = JSON.parse(run.stdout);
  const total = (of: (row: CaseResult) => number): number => rows.reduce((sum, row) => sum + of(row), 0);
  return {
    ...run,
    rows,
    optimal: `${total((row) => Number(row.status === "optimal"))} of ${rows.length} optimal`,
    milliseconds: (1000 * total((row) => row.seconds)) / rows.length,
    iterations: total((row) => row.iterations) / rows.length,
  };
}

/** Olefins move fastest: their price moves the plan, so no case is solved by its neighbour's point as it stands. */
const prices = (olefins: number, gasolines: number): Axis[] => [
  { name: "price.F16", from: 34, to: 40, count: gasolines },
  { name: "price.F1", from: 20, to: 30, count: olefins },
];
const grid = (axes: readonly Axis[]): string[] => [
  "alkylation",
  ...axes.flatMap(({ name, from, to, count }) => ["--sweep", `${name}=${from}:${to}:${count}`]),
];
const THOUSAND = prices(40, 25);

/** The peer gets ready-made .nl files, so writing them is not charged to it. */
async function beside(peer: string, jobs: number): Promise<string> {
  const plant = prepare(alkylation());
  const problems = [...sweep(plant, THOUSAND)].map(({ set }, k) => {
    const { nl } = writeNl(prepare(plant, { set }));
    writeFileSync(join(scratch, `${k}.nl`), nl);
    return readNl(Buffer.from(nl), { name: `${k}` });
  });
  const queue = problems.values();
  const lane = async (): Promise<void> => {
    for (const { name: stub } of queue) {
      await execute(peer, [stub, "-AMPL"]);
    }
  };
  const theirs = await timed(async () => ({ lanes: await Promise.all(Array.from({ length: jobs }, lane)) }));
  const ours = await study(...grid(THOUSAND), "--jobs", `${jobs}`);
  const answers = await Promise.all(problems.map((problem) => judgeSol(problem, join(scratch, `${problem.name}.sol`))));
  const gaps = ours.rows.flatMap(({ objective }, k) =>
    answers[k].solved ? [gapBetween(objective, answers[k].objective)] : [],
  );
  return `1,000 price cases on ${jobs} cores: ${round(ours.seconds)} s (CPU ${round(ours.cpu)} s), ${ours.optimal}; the peer ${round(theirs.seconds)} s; ${round(theirs.seconds / ours.seconds)} times as fast. Of the ${gaps.length} that both solved, ${gaps.filter((gap) => gap <= 1e-6).length} agree to 1e-6; the largest gap is ${round(Math.max(...gaps))}.`;
}

async function warmAndCold(): Promise<string> {
  const warm = await study(...grid(THOUSAND), "--jobs", "1");
  const cold = await study(...grid(THOUSAND), "--jobs", "1", "--cold");
  const cost = (run: typeof warm): string =>
    `${round(run.milliseconds)} ms and ${round(run.iterations)} iterations (${run.optimal})`;
  return `A warm case takes ${cost(warm)}, a cold one ${cost(cold)}: ${round(warm.milliseconds / cold.milliseconds)} of the cost.`;
}

/** Each thread compiles the solver for itself, which one job does on the idle core. So a short study gains less. */
async function twoJobs(): Promise<string> {
  const lines: string[] = [];
  for (const starts of [30, 300]) {
    const args = [...grid(prices(6, 5)), "--starts", `${starts}`, "--cold"];
    const one = await study(...args, "--jobs", "1");
    const two = await study(...args, "--jobs", "2");
    lines.push(
      `30 cases of ${starts} starts each: ${round(one.seconds)} s on one job (CPU ${round(one.cpu)} s), ${round(two.seconds)} s on two (CPU ${round(two.cpu)} s); ${round(one.seconds / two.seconds)} times as fast.`,
    );
  }
  return lines.join("\n");
}

/** A limit worth less than this share of the objective has a marginal only through rounding. */
const ROUNDING = 1e-9;

/** Moves only bounds that bind, of variables or of rows, spread over their ranking by worth, since any other leaves the base optimal. */
async function perturbed(model: string, jobs: number): Promise<string> {
  const cold = await stepbound("solve", model, "--json");
  const base: Result = JSON.parse(cold.stdout);
  const binding = [...Object.entries(base.variables), ...Object.entries(base.constraints)]
    .flatMap(([name, { binding: side, marginal, lower = -Infinity, upper = Infinity }]) => {
      const limit = side === "lower" ? lower : side === "upper" ? upper : 0;
      const worth = Math.abs(limit * marginal);
      const hasRoom = upper - lower > 0.05 * Math.abs(limit);
      return hasRoom && worth > ROUNDING * Math.abs(base.objective)
        ? [{ setting: `${name}.${side}`, limit, worth }]
        : [];
    })
    .sort((a, b) => b.worth - a.worth);
  if (binding.length < 20)
    throw new Error(`${model} ends ${base.status}, with only ${binding.length} bounds that bind`);
  const moved = Array.from({ length: 20 }, (_, k) => binding[Math.floor((k * binding.length) / 20)]);
  const header = ["case", ...moved.map(({ setting }) => `"${setting.replaceAll('"', '""')}"`)];
  const rows = moved.map(({ limit }, k) => [k, ...moved.map((_, j) => (j === k ? limit * (k % 2 ? 0.95 : 1.05) : ""))]);
  writeFileSync(join(scratch, "bounds.csv"), [header, ...rows].join("\n"));
  const run = await study(model, "bounds.csv", "--jobs", `${jobs}`);
  return `20 cases that move a binding bound by 5%, with their base: ${round(run.seconds)} s (CPU ${round(run.cpu)} s), ${run.optimal}, ${round(run.iterations)} iterations each. One cold solve, ${base.status}: ${round(cold.seconds)} s (CPU ${round(cold.cpu)} s), ${base.iterations} iterations. The study costs ${round(run.seconds / cold.seconds)} cold solves.`;
}

async function memory(jobs: number): Promise<string> {
  const lines: string[] = [];
  for (const out of ["rows.csv", "rows.xlsx"]) {
    const peaks: string[] = [];
    for (const gasolines of [10, 100, 400]) {
      const run = await stepbound("cases", ...grid(prices(100, gasolines)), "--out", out, "--jobs", `${jobs}`);
      peaks.push(`${round(run.megabytes)} MB for ${(100 * gasolines).toLocaleString("en")} cases`);
    }
    lines.push(`Peak memory to ${out}: ${peaks.join(", ")}.`);
  }
  return lines.join("\n");
}

export async function cases({ peer, paths: [large], jobs, only }: Settings): Promise<void> {
  const parts: Record<string, () => string | Promise<string>> = {
    peer: () => (peer ? beside(peer, jobs) : "No --peer: skipped the comparison."),
    warm: warmAndCold,
    jobs: twoJobs,
    large: () => (large ? perturbed(large, jobs) : "No .nl file: skipped the large model."),
    memory: () => memory(jobs),
  };
  for (const [name, part] of Object.entries(parts)) if (only.test(name)) console.log(await part());
}
