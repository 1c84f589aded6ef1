// The working set: the constraints that a step treats as equations (Nocedal and Wright, section 16.5).
import type { Linearization, LpStep } from "@stepbound/core";

export const FREE = 0;
export const AT_LOWER = 1;
export const AT_UPPER = 2;
/** An equation or a fixed variable, so never dropped. */
export const PINNED = 3;
/** Rows only: violated, and paying the penalty. */
export const BELOW = 4;
export const ABOVE = 5;

/** An estimate of the active set, with a step that satisfies its constraints, and their multipliers. */
export interface WorkingSet {
  readonly variables: Uint8Array;
  readonly rows: Uint8Array;
  readonly step: Float64Array;
  /** The change that each active row is to make. */
  readonly targets: Float64Array;
  readonly multipliers: Float64Array;
}

export function isActive(state: number): boolean {
  return state !== FREE && state <= PINNED;
}

/** Free variables less active rows. Dependent rows can make it negative. */
export function degreesOfFreedom({ variables, rows }: WorkingSet): number {
  let freedom = 0;
  for (let j = 0; j < variables.length; j++) if (variables[j] === FREE) freedom++;
  for (let i = 0; i < rows.length; i++) if (isActive(rows[i])) freedom--;
  return freedom;
}

export const hasViolatedRows = ({ rows }: WorkingSet): boolean => rows.some((state) => state >= BELOW);

export function copyOf({ variables, rows, step, targets, multipliers }: WorkingSet): WorkingSet {
  return {
    variables: variables.slice(),
    rows: rows.slice(),
    step: step.slice(),
    targets: targets.slice(),
    multipliers: multipliers.slice(),
  };
}

function stateOf(value: number, lower: number, upper: number, tolerance: number): number {
  if (value < lower - tolerance) return BELOW;
  if (value > upper + tolerance) return ABOVE;
  if (lower === upper) return PINNED;
  if (value <= lower + tolerance) return AT_LOWER;
  return value >= upper - tolerance ? AT_UPPER : FREE;
}

/**
 * The constraints that are active at the LP's solution. The trust region is not among them: it leaves the freedom that
 * curvature will use. A row's target is its value at the LP's step, so that dependent rows stay consistent.
 */
export function activeIn(
  at: Linearization,
  { step, multipliers: duals, accuracy }: LpStep & { readonly accuracy: number },
  rowChange: Float64Array,
): WorkingSet {
  const variables = new Uint8Array(step.length);
  const rows = new Uint8Array(rowChange.length);
  const multipliers = new Float64Array(rows.length);
  for (let j = 0; j < step.length; j++) variables[j] = stateOf(step[j], at.lower[j], at.upper[j], 0);
  for (let i = 0; i < rows.length; i++) {
    rows[i] = stateOf(rowChange[i], at.rowLower[i], at.rowUpper[i], accuracy);
    if (rows[i] !== FREE) multipliers[i] = duals[i];
  }
  return { variables, rows, step: step.slice(), targets: rowChange.slice(), multipliers };
}

/** The same working set at a new point, with each target at its bound. */
export function carriedTo(
  at: Linearization,
  variables: Uint8Array,
  rows: Uint8Array,
  multipliers: Float64Array,
): WorkingSet {
  const step = new Float64Array(variables.length);
  const targets = new Float64Array(rows.length);
  for (let j = 0; j < step.length; j++) {
    if (variables[j] !== FREE) step[j] = variables[j] === AT_UPPER ? at.upper[j] : at.lower[j];
  }
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] !== FREE) targets[i] = rows[i] === AT_UPPER ? at.rowUpper[i] : at.rowLower[i];
  }
  return { variables: variables.slice(), rows: rows.slice(), step, targets, multipliers: multipliers.slice() };
}

/** A guess at the active set: the bounds that the point is on, the equations, and the rows that have multipliers. */
export function suggestedBy(at: Linearization, multipliers: Float64Array): WorkingSet {
  const variables = new Uint8Array(at.lower.length).map((_, j) => stateOf(0, at.lower[j], at.upper[j], 0));
  const rows = new Uint8Array(multipliers.length).map((_, i) => {
    if (at.rowLower[i] === at.rowUpper[i]) return PINNED;
    if (multipliers[i] > 0 && at.rowLower[i] > -Infinity) return AT_LOWER;
    return multipliers[i] < 0 && at.rowUpper[i] < Infinity ? AT_UPPER : FREE;
  });
  return carriedTo(
    at,
    variables,
    rows,
    multipliers.map((multiplier, i) => (rows[i] === FREE ? 0 : multiplier)),
  );
}
