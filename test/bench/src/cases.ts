// node test/bench/dist/cases.js [--peer IPOPT] [--large MODEL.nl] [--jobs N] [--only peer,warm,jobs,large,memory]
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { alkylation } from "@stepbound/alkylation";
import { type Axis, type CaseResult, sweep } from "@stepbound/cases";
import { readNl, writeNl } from "@stepbound/nl";
import { type Problem, prepare, type Result } from "@stepbound/solver";

const text = { type: "string" } as const;
const { values: flags } = parseArgs({ options: { peer: text, large: text, jobs: text, only: text } });
const jobs = Number(flags.jobs ?? availableParallelism());
const folder = mkdtempSync(join(tmpdir(), "stepbound-bench-"));
const BIN = fileURLToPath(new URL("bin/stepbound.js", import.meta.resolve("@stepbound/cli/package.json")));
/** Makes the main thread print its process's peak memory, in kB, and its CPU time, in µs, as it ends. */
const METER = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  const tell = ({ maxRSS, userCPUTime, systemCPUTime }) => console.error(maxRSS, userCPUTime + systemCPUTime);
  if (isMainThread) process.on("exit", () => tell(process.resourceUsage()));`;

async function timed<Value>(action: () => Promise<Value>): Promise<Value & { seconds: number }> {
  const began = performance.now();
  return { ...(await action()), seconds: (performance.now() - began) / 1000 };
}

/** Exit code 1, an ending other than `optimal`, is a result here. */
function execute(command: string, args: readonly string[]): Promise<{ stdout: string; stderr: string }> {
  const options = { cwd: folder, maxBuffer: 2 ** 29, env: { ...process.env, STEPBOUND_CACHE: folder } };
  return new Promise((done, fail) =>
    execFile(command, args, options, (error, stdout, stderr) =>
      error && error.code !== 1 ? fail(error) : done({ stdout, stderr }),
    ),
  );
}

/** A whole run of the command line, start-up included. */
async function stepbound(...args: string[]) {
  const run = await timed(() => execute(process.execPath, ["--import", METER, BIN, ...args, "--quiet"]));
  const [kilobytes, microseconds] = run.stderr.trim().split(/\s/).slice(-2).map(Number);
  return { ...run, megabytes: kilobytes / 1024, cpu: microseconds / 1e6 };
}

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
const round = (value: number): number => Number(value.toPrecision(3));

/** The objective at the point in the peer's .sol file, which ends with the variables and a code. NaN unless it is solved. */
async function peerObjective(problem: Problem): Promise<number> {
  const lines = readFileSync(join(folder, `${problem.name}.sol`), "utf8").split("\n");
  const end = lines.findIndex((line) => /^objno \d+ \d\d?\s*$/.test(line));
  if (end < 0) return Number.NaN;
  const x = Float64Array.from(lines.slice(end - problem.variables.names.length, end), Number);
  return problem.evaluate(x, new Float64Array(problem.rows.names.length));
}

/** The peer gets ready-made .nl files, so writing them is not charged to it. */
async function beside(peer: string): Promise<string> {
  const plant = prepare(alkylation());
  const problems = [...sweep(plant, THOUSAND)].map(({ set }, k) => {
    const { nl } = writeNl(prepare(plant, { set }));
    writeFileSync(join(folder, `${k}.nl`), nl);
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
  const objectives = await Promise.all(problems.map(peerObjective));
  const gaps = ours.rows
    .map(({ objective }, k) => Math.abs(objective - objectives[k]) / Math.max(1, Math.abs(objectives[k])))
    .filter((gap) => !Number.isNaN(gap));
  return `1,000 price cases on ${jobs} cores: ${round(ours.seconds)} s (CPU ${round(ours.cpu)} s), ${ours.optimal}; the peer ${round(theirs.seconds)} s; ${round(theirs.seconds / ours.seconds)} times as fast. Of the ${gaps.length} that both solved, ${gaps.filter((gap) => gap <= 1e-6).length} agree to 1e-6; the largest gap is ${round(Math.max(...gaps))}.`;
}

async function warmAndCold(): Promise<string> {
  const warm = await study(...grid(THOUSAND), "--jobs", "1");
  const cold = await study(...grid(THOUSAND), "--jobs", "1", "--cold");
  const cost = (run: typeof warm): string =>
    `${round(run.milliseconds)} ms and ${round(run.iterations)} iterations (${run.optimal})`;
  return `A warm case takes ${cost(warm)}, a cold one ${cost(cold)}: ${round(warm.milliseconds / cold.milliseconds)} of the cost.`;
}

async function twoJobs(): Promise<string> {
  const long = [...grid(prices(8, 5)), "--starts", "30", "--cold"];
  const one = await study(...long, "--jobs", "1");
  const two = await study(...long, "--jobs", "2");
  return `40 cases of 30 starts each: ${round(one.seconds)} s on one job, ${round(two.seconds)} s on two; ${round(one.seconds / two.seconds)} times as fast.`;
}

/** Moves only bounds that bind, spread over their ranking by worth, since any other leaves the base optimal. */
async function perturbed(model: string): Promise<string> {
  const cold = await stepbound("solve", model, "--json");
  const base: Result = JSON.parse(cold.stdout);
  const binding = Object.entries(base.variables)
    .filter(([, { binding, value, marginal }]) => binding && binding !== "fixed" && value * marginal !== 0)
    .sort(([, a], [, b]) => Math.abs(b.value * b.marginal) - Math.abs(a.value * a.marginal))
    .filter(([, { value, lower = -Infinity, upper = Infinity }]) => upper - lower > 0.05 * Math.abs(value));
  if (binding.length < 20)
    throw new Error(`${model} ends ${base.status}, with only ${binding.length} bounds that bind`);
  const moved = Array.from({ length: 20 }, (_, k) => binding[Math.floor((k * binding.length) / 20)]);
  const header = ["case", ...moved.map(([name, { binding }]) => `"${name.replaceAll('"', '""')}.${binding}"`)];
  const rows = moved.map(([, { value }], k) => [
    k,
    ...moved.map((_, j) => (j === k ? value * (k % 2 ? 0.95 : 1.05) : "")),
  ]);
  writeFileSync(join(folder, "bounds.csv"), [header, ...rows].join("\n"));
  const run = await study(model, "bounds.csv", "--jobs", `${jobs}`);
  return `20 cases that move a binding bound by 5%, with their base: ${round(run.seconds)} s (CPU ${round(run.cpu)} s), ${run.optimal}, ${round(run.iterations)} iterations each. One cold solve, ${base.status}: ${round(cold.seconds)} s (CPU ${round(cold.cpu)} s), ${base.iterations} iterations. The study costs ${round(run.seconds / cold.seconds)} cold solves.`;
}

async function memory(): Promise<string> {
  const lines: string[] = [];
  for (const out of ["rows.csv", "rows.xlsx"]) {
    const few = await stepbound("cases", ...grid(THOUSAND), "--out", out, "--jobs", `${jobs}`);
    const many = await stepbound("cases", ...grid(prices(100, 100)), "--out", out, "--jobs", `${jobs}`);
    lines.push(
      `Peak memory to ${out}: ${round(few.megabytes)} MB for 1,000 cases, ${round(many.megabytes)} MB for 10,000.`,
    );
  }
  return lines.join("\n");
}

const { peer, large } = flags;
const PARTS: Record<string, () => string | Promise<string>> = {
  peer: () => (peer ? beside(peer.includes("/") ? resolve(peer) : peer) : "No --peer: skipped the comparison."),
  warm: warmAndCold,
  jobs: twoJobs,
  large: () => (large ? perturbed(resolve(large)) : "No --large: skipped the large model."),
  memory,
};

try {
  for (const name of flags.only?.split(",") ?? Object.keys(PARTS)) console.log(await PARTS[name]());
} finally {
  rmSync(folder, { recursive: true, force: true });
}
