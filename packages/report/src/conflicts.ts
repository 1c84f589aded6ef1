// The tables that tell why there is no plan.
import type { Result } from "@stepbound/core";
import { rounded, SIDE_NAMES } from "./format.js";
import type { SolveReport, Table } from "./input.js";

/** A move that is typed in as it is shown must not fall short. */
const MOVE_DIGITS = 10;

export function conflictTable({ result, conflict = result.conflict ?? [], descriptions }: SolveReport): Table {
  const described = conflict.some(({ name }) => descriptions?.has(name));
  return {
    title: "Limits in conflict",
    note: "These limits cannot all hold. Where a move is shown, that move alone ends this conflict, though others may remain.",
    columns: ["Name", ...(described ? ["Meaning"] : []), "Side", "Limit", "Move by", "To"],
    rows: conflict.map(({ name, side, limit, partialMove, move = partialMove }) => [
      name,
      ...(described ? [descriptions?.get(name)] : []),
      SIDE_NAMES[side],
      limit,
      move && rounded(move, MOVE_DIGITS),
      move === undefined ? undefined : rounded(limit + move, MOVE_DIGITS),
    ]),
    digits: MOVE_DIGITS,
  };
}

export function remedyTable({ remedy = [], descriptions }: SolveReport): Table {
  return {
    title: "A way to a plan",
    note: "With all of these moves made, a plan has been found.",
    columns: ["Name", "Meaning", "Limit", "Move by", "To"],
    rows: remedy.map(({ name, limit, move, to }) => [
      name,
      descriptions?.get(name),
      limit,
      rounded(move, MOVE_DIGITS),
      to,
    ]),
    digits: MOVE_DIGITS,
  };
}

/** A miss below this, relative to the limit or to 1, is rounding. */
const NEGLIGIBLE_MISS = 1e-8;

/** What is wrong with a point that is not feasible, the largest miss first. */
export function violationTable({ feasible, constraints }: Result): Table {
  const misses = Object.entries(feasible ? {} : constraints)
    .filter(([, { value }]) => Number.isFinite(value))
    .map(([name, { value, lower = -Infinity, upper = Infinity }]) => {
      const limit = Math.max(lower, Math.min(upper, value));
      return { name, value, limit, miss: Math.abs(value - limit) };
    })
    .filter(({ miss, limit }) => miss > NEGLIGIBLE_MISS * Math.max(1, Math.abs(limit)))
    .sort((a, b) => b.miss - a.miss);
  return {
    title: "Broken constraints",
    note: "At the point where the solve stopped.",
    columns: ["Name", "Value", "Limit", "Missed by"],
    rows: misses.map(({ name, value, limit, miss }) => [name, value, limit, miss]),
  };
}
