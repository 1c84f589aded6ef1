import { type Answer, type BlendSheet, compileBlend, readBlend, type Solve } from "@stepbound/blending";
import { namedSheets, withFaults } from "@stepbound/blending/internal";
import type { CompiledProblem, Problem } from "@stepbound/model";
import { type Cargo, type CargoOptions, countCargoes, toCargoes } from "./cargoes.js";
import { checkQualities } from "./checks/qualities.js";
import { withoutStandIns } from "./checks/stand-ins.js";
import { checkStructure } from "./checks/structure.js";
import { markSupplied } from "./checks/supply.js";
import { formulate } from "./model/formulation.js";
import { blendOffers, refineryOffers } from "./offers.js";
import { confirm } from "./plan/confirm.js";
import { bindingLimits, conflictOf } from "./plan/limits.js";
import type { Plan } from "./plan/plan.js";
import { type Solved, toSolved } from "./plan/solved.js";
import { toPlan } from "./plan/to-plan.js";
import { isBlend } from "./read/kind.js";
import { readRefinery } from "./read/refinery.js";
import { isLimit } from "./refinery.js";

/**
 * In each method, `problem` is the one that was solved, if `adjust` changed any numbers. Each throws `InputError` for a
 * result that is held back by the stand-in max of a lot that has none.
 */
export interface CompiledPlan {
  /** Each number of the tables is one of its parameters. */
  readonly problem: CompiledProblem;
  /** What was passed over or looks like a slip. Show these to the user. */
  readonly notes: readonly string[];
  /** How many starts to ask the solver for. */
  readonly starts: number;
  /** How many suffice for a case that sets out from the base plan. */
  readonly caseStarts: number;
  /** The parameters that are limits. An amount with no max has Infinity. */
  readonly limits: readonly string[];
  /** The result in the planner's terms, with marginals read from the multipliers. */
  plan(result: Answer, problem?: Problem): Plan;
  /** Only the limits that bind or conflict, which is quicker. */
  limitsOf(result: Answer, problem?: Problem): Pick<Plan, "limits" | "conflict">;
  /** As `plan`, but solves again to confirm the marginals, or to measure a conflict. */
  explain<Result extends Answer>(result: Result, solve: Solve<Result>, problem?: Problem): Promise<Plan>;
  /** Checks `options` at once, and counts the purchases to rank. `from` makes their cases from the base result. */
  cargoes(options?: CargoOptions): { readonly count: number; from(base: Answer, problem?: Problem): Cargo[] };
}

/** Up to this many variables a start takes a tenth of a second. Beyond, they thin out to one, to keep the answer quick. */
const STARTS = { most: 30, variables: 225, power: 4, costWithIntegers: 3, ofACase: 5 };

const hasPlan = ({ feasible, status }: Answer): boolean => feasible && status !== "unbounded";

function startsFor({ variables, rows }: Problem): number {
  if (rows.linear.every(Boolean)) return 1;
  const share = Math.min(1, STARTS.variables / variables.names.length) ** STARTS.power;
  return Math.max(1, Math.floor((STARTS.most * share) / (variables.integer ? STARTS.costWithIntegers : 1)));
}

/** A blend has no units, so its pools are modelled in source proportions, which leaves fewer local optima. */
function fromBlend(sheets: readonly BlendSheet[], name: string): CompiledPlan {
  const { blend, notes } = readBlend(sheets, name);
  const compiled = compileBlend(blend);
  return {
    ...compiled,
    notes,
    caseStarts: compiled.starts,
    limitsOf: compiled.plan,
    cargoes(options = {}) {
      const count = countCargoes(
        blend.components.map((component) => component.name),
        options,
      );
      return {
        count,
        from: (base, problem) => (hasPlan(base) ? toCargoes(blendOffers(compiled.plan(base, problem)), options) : []),
      };
    },
  };
}

function fromRefinery(sheets: readonly BlendSheet[], name: string): CompiledPlan {
  const { refinery, notes, standIns } = readRefinery(sheets, name);
  markSupplied(refinery);
  const doubts = checkStructure(refinery);
  const assumptions = checkQualities(refinery);
  const formulation = formulate(refinery);
  const compiled = formulation.builder.model.compile();
  const starts = startsFor(compiled);
  const limitsOf = (solved: Solved) => ({ limits: bindingLimits(solved), ...conflictOf(solved) });
  const read = <Result extends Answer>(result: Result, problem: Problem = compiled): Solved<Result> => {
    const solved = toSolved(formulation, problem, result);
    if (standIns.length > 0) withoutStandIns(limitsOf(solved), standIns);
    return solved;
  };
  return {
    problem: compiled,
    notes: [...notes, ...doubts, ...assumptions],
    starts,
    caseStarts: Math.min(starts, STARTS.ofACase),
    limits: refinery.figures.filter(isLimit).map((limit) => limit.name),
    plan: (result, problem) => toPlan(read(result, problem)),
    limitsOf: (result, problem) => limitsOf(read(result, problem)),
    // Solving again may bring further limits into a conflict.
    explain: async (result, solve, problem) => withoutStandIns(await confirm(read(result, problem), solve), standIns),
    cargoes(options = {}) {
      const bought = refinery.periods.flatMap(({ streams }) =>
        [...streams.values()].filter(({ purchase }) => purchase),
      );
      const count = countCargoes([...new Set(bought.map((stream) => stream.name))], options);
      return {
        count,
        from: (base, problem) => (hasPlan(base) ? toCargoes(refineryOffers(read(base, problem)), options) : []),
      };
    },
  };
}

/**
 * Reads, checks and compiles a planner's sheets, whether they state a blend or a whole refinery. Throws `TableFaults`,
 * an `InputError` with the file, row and column of each fault that was found.
 */
export function compilePlan(sheets: readonly BlendSheet[], name = "plan"): CompiledPlan {
  return withFaults(() => (isBlend(namedSheets(sheets)) ? fromBlend : fromRefinery)(sheets, name));
}
