import { alkylation, cases } from "@stepbound/alkylation";
import { writeNl } from "@stepbound/nl";
import { prepare, solve } from "@stepbound/solver";
import { attempt, STEPBOUND } from "./ampl.js";
import { type Answer, agree, judge } from "./answers.js";
import { demand, geometricMean, mean, medianSeconds, repeat, round, tableWriter, timed } from "./figures.js";
import type { Settings } from "./settings.js";
import { slsqp } from "./slsqp.js";

/** Untimed solves of each case for each timed one, so that the JavaScript and WebAssembly are compiled by then. */
const WARM_UP_FACTOR = 3;

/**
 * The plant's eight cases, always from the thesis's start. Warm is a solve in a process that has solved before; cold is
 * a whole process that reads an .nl file and writes a .sol file.
 */
export async function plant({ peer, limit, repeats, only }: Settings): Promise<void> {
  const compiled = alkylation().compile();
  const problems = Object.keys(cases)
    .filter((id) => only.test(id))
    .map((id) => ({ id, problem: prepare(compiled, { case: id }) }));
  await repeat(WARM_UP_FACTOR * repeats, async () => {
    for (const { problem } of problems) {
      await solve(problem);
      slsqp(problem);
    }
  });

  // These come before any process is started. A fork makes this one's memory copy-on-write, which slows the solves after it.
  const timings = [];
  for (const { id, problem } of problems) {
    const warm = await repeat(repeats, () => timed(() => solve(problem)));
    timings.push({ id, problem, warm, rival: await repeat(repeats, () => timed(async () => slsqp(problem))) });
  }

  const write = tableWriter();
  const ratios = new Map<string, number[]>();
  for (const { id, problem, warm, rival } of timings) {
    const [{ variables, status, iterations }] = warm;
    const x = Float64Array.from(problem.variables.names, (name) => variables[name].value);
    const ours = await judge(problem, x, status === "optimal");
    const { nl } = writeNl(problem);
    const cold = await repeat(repeats, () => attempt(STEPBOUND, nl, limit));
    demand(agree(ours, cold[0]), `case ${id} is not solved, warm and cold alike`);

    /** A rival's time counts only where it found the same optimum. */
    const ratio = (name: string, answer: Answer, value: number): Record<string, string | number> => {
      if (!agree(ours, answer))
        return { [name]: answer.solved ? `stops at ${answer.objective.toFixed(2)}` : "unsolved" };
      ratios.set(name, [...(ratios.get(name) ?? []), value]);
      return { [name]: round(value) };
    };
    const row = {
      case: id,
      objective: ours.objective.toFixed(2),
      iterations,
      "warm, ms": round(1000 * medianSeconds(warm)),
      "SLSQP, ms": round(1000 * medianSeconds(rival)),
      ...ratio(
        "warm / SLSQP",
        await judge(problem, rival[0].x, rival[0].claimed),
        medianSeconds(warm) / medianSeconds(rival),
      ),
      "cold, ms": round(1000 * medianSeconds(cold)),
      "cold, MB": Math.round(cold[0].megabytes),
    };
    if (!peer) {
      write(row);
      continue;
    }
    const theirs = await repeat(repeats, () => attempt([peer], nl, limit));
    // A mean, since Ipopt's log rounds to the millisecond.
    const reported = mean(theirs.map((run) => run.reported));
    write({
      ...row,
      "peer reports, ms": round(1000 * reported),
      ...ratio("warm / reported", theirs[0], medianSeconds(warm) / reported),
      "peer process, ms": round(1000 * medianSeconds(theirs)),
      ...ratio("cold / process", theirs[0], medianSeconds(cold) / medianSeconds(theirs)),
    });
  }
  console.log();
  for (const [name, values] of ratios) {
    console.log(
      `${name}: a geometric mean of ${round(geometricMean(values))} over ${values.length} of ${problems.length} cases.`,
    );
  }
}
