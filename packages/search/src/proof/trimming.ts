// Deep in a tree most rows cannot bind and many columns are fixed. A back end does not presolve an LP that has a basis, so
// they are left out here, where that keeps the basis whole. No bound rests on it: the duals are judged in the whole LP.

import type { Basis, LinearProgram } from "@stepbound/lp";

export const BASIC = 1;
/** A row that can be passed by no more than this is as good as kept. */
const NEGLIGIBLE = 1e-10;

export interface Trimmed {
  readonly program: LinearProgram;
  readonly basis: Basis;
  /** Each turns its kind of answer into one for the whole program. */
  primals(part: Float64Array): Float64Array;
  duals(part: Float64Array): Float64Array;
  wholeBasis(part: Basis): Basis;
}

function picked(whole: Float64Array, places: readonly number[]): Float64Array {
  const part = new Float64Array(places.length);
  for (let k = 0; k < places.length; k++) part[k] = whole[places[k]];
  return part;
}

function placed<List extends Float64Array | Uint8Array>(part: List, places: readonly number[], whole: List): List {
  for (let k = 0; k < places.length; k++) whole[places[k]] = part[k];
  return whole;
}

/** Without the fixed columns that are not basic, and the basic rows that hold throughout the bounds. */
export function trim(whole: LinearProgram, basis: Basis): Trimmed {
  const { cost, lower, upper, matrix } = whole;
  const kept: number[] = [];
  const placeOf = new Int32Array(cost.length);
  for (let j = 0; j < cost.length; j++) placeOf[j] = lower[j] < upper[j] || basis[j] === BASIC ? kept.push(j) - 1 : -1;
  const [rows, rowLower, rowUpper, starts]: number[][] = [[], [], [], [0]];
  const [columns, values] = [new Int32Array(matrix.columns.length), new Float64Array(matrix.values.length)];
  for (let i = 0; i < whole.rowLower.length; i++) {
    let [end, fixed, least, most] = [starts[rows.length], 0, 0, 0];
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
      const [j, value] = [matrix.columns[k], matrix.values[k]];
      if (placeOf[j] < 0) fixed += value * lower[j];
      else {
        least += value * (value > 0 ? lower[j] : upper[j]);
        most += value * (value > 0 ? upper[j] : lower[j]);
        columns[end] = placeOf[j];
        values[end++] = value;
      }
    }
    const [low, high] = [whole.rowLower[i] - fixed, whole.rowUpper[i] - fixed];
    if (basis[cost.length + i] === BASIC && least >= low - NEGLIGIBLE && most <= high + NEGLIGIBLE) continue;
    rows.push(i);
    rowLower.push(low);
    rowUpper.push(high);
    starts.push(end);
  }
  const places = [...kept, ...rows.map((i) => cost.length + i)];
  const entries = starts[rows.length];
  return {
    program: {
      cost: picked(cost, kept),
      lower: picked(lower, kept),
      upper: picked(upper, kept),
      rowLower: new Float64Array(rowLower),
      rowUpper: new Float64Array(rowUpper),
      matrix: {
        starts: new Int32Array(starts),
        columns: columns.subarray(0, entries),
        values: values.subarray(0, entries),
      },
    },
    basis: new Uint8Array(places.map((k) => basis[k])),
    primals: (part) => placed(part, kept, lower.slice()),
    duals: (part) => placed(part, rows, new Float64Array(whole.rowLower.length)),
    wholeBasis: (part) => placed(part, places, basis.slice()),
  };
}
