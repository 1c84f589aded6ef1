import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { optimize } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { readNl } from "@stepbound/nl";
import { highs, type Problem, slqp } from "@stepbound/solver";
import { nlFiles } from "./answers.js";
import { round, tableWriter, timed } from "./figures.js";
import type { Settings } from "./settings.js";

/** The functions of an .nl file are synchronous, so a clock around each call sees all of its work. */
async function profile(problem: Problem, timeLimit: number) {
  const spent = { evaluation: 0, jacobian: 0, hessian: 0 };
  const clocked =
    <Args extends unknown[], Value>(part: keyof typeof spent, action: (...args: Args) => Value) =>
    (...args: Args): Value => {
      const began = performance.now();
      const value = action(...args);
      spent[part] += (performance.now() - began) / 1000;
      return value;
    };
  const lp = await highs();
  const { status, seconds } = await timed(() => {
    const smooth = clocked("jacobian", differentiate)(problem);
    const hessian = clocked("hessian", () => smooth.hessian)();
    const watched = {
      ...smooth,
      evaluate: clocked("evaluation", smooth.evaluate.bind(smooth)),
      derivatives: clocked("jacobian", smooth.derivatives.bind(smooth)),
      hessian: hessian && { sparsity: hessian.sparsity, evaluate: clocked("hessian", hessian.evaluate.bind(hessian)) },
    };
    return optimize(watched, { lp, strategy: slqp(), timeLimit });
  });
  return { status, seconds, ...spent };
}

/** How much of a solve goes to the model's own functions. */
export async function share({ paths, only, limit }: Settings): Promise<void> {
  const write = tableWriter();
  const total = { seconds: 0, model: 0 };
  for (const path of nlFiles(paths, only)) {
    const { status, seconds, evaluation, jacobian, hessian } = await profile(readNl(readFileSync(path)), limit);
    const percent = (part: number): number => round((100 * part) / seconds);
    total.seconds += seconds;
    total.model += evaluation + jacobian;
    write({
      model: basename(path, ".nl"),
      status,
      "solve, s": round(seconds),
      "evaluation, %": percent(evaluation),
      "Jacobian, %": percent(jacobian),
      "Hessian, %": percent(hessian),
    });
  }
  if (total.seconds === 0) throw new Error("There is no .nl file to solve");
  console.log(`\nEvaluation and Jacobian take ${round((100 * total.model) / total.seconds)}% of all solve time.`);
}
