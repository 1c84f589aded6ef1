// How much each integer heuristic may do. Allowances are counts and not times, so that a search is repeatable:
//
//   allowance = a fixed amount of work / the size of the Jacobian.

import { algebraOf } from "@stepbound/model/internal";
import type { Structure } from "../structure.js";

export interface Allowance {
  /** Local solves. */
  readonly solves: number;
  /** Assignments to check, by their linear rows or by one evaluation of the model. */
  readonly checks: number;
  /** A model with no more assignments than `checks` has each evaluated, and with no more than `solves`, solved. */
  readonly enumeration: { readonly checks: number; readonly solves: number };
}

/** The fixed amounts of work, in Jacobian entries: for all the solves, and for all the checks. */
const ENTRIES = { solves: 50_000, checks: 2_000_000 };
const MOST_SOLVES = 1000;
/** Enumeration comes after the other heuristics and seldom gains, so it gets only this share of the solves. */
const ENUMERATION_SHARE = 1 / 8;
/** A black box may be slow, so enumeration gives it only so many evaluations, or so many solves. */
const BLACK_BOX = { checks: 1000, solves: 8 };

export const isBlackBox = ({ problem }: Structure): boolean => algebraOf(problem)?.simulations.length !== 0;

export function allowanceFor(structure: Structure): Allowance {
  const { problem } = structure;
  const entries = 1 + problem.sparsity.columns.length;
  const solves = Math.min(MOST_SOLVES, ENTRIES.solves / entries);
  const checks = ENTRIES.checks / (entries + problem.variables.lower.length);
  const most = isBlackBox(structure) ? BLACK_BOX : { checks, solves };
  const enumeration = {
    checks: Math.min(checks, most.checks),
    solves: Math.min(ENUMERATION_SHARE * solves, most.solves),
  };
  return { solves, checks, enumeration };
}
