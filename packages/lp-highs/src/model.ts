import type { Basis, LinearProgram, LpResult } from "@stepbound/lp";
import type { Highs, RawModelApi } from "highs";
import { breakOffAfter } from "./overrun.js";

export type Settings = Readonly<Record<string, boolean | number | string>>;

const ERROR = -1;
const OPTIMAL = 7;
const INFEASIBLE = 8;
const UNBOUNDED_OR_INFEASIBLE = 9;
const UNBOUNDED = 10;
const TIME_LIMIT = 13;
const NODE_LIMIT = 16;
const HAS_FEASIBLE_POINT = 2;
const IMPROVING_SOLUTION = 4;
const BASIC = 1;
const FREE = 3;

/** One native HiGHS model, spoken to in Stepbound's types. */
export class HighsModel {
  readonly #native: RawModelApi;
  readonly #settings = new Map<string, Settings[string]>();

  constructor(highs: Highs) {
    this.#native = highs.raw.createModel();
  }

  /** Passes on only the settings that changed, since each costs a look-up by name. */
  configure(settings: Settings): void {
    for (const name in settings) {
      if (this.#settings.get(name) === settings[name]) continue;
      if (this.#native.setOptionValue(name, settings[name]).status === ERROR) {
        throw new RangeError(`${settings[name]} is not a valid ${name}`);
      }
      this.#settings.set(name, settings[name]);
    }
  }

  /** Replaces the program, and forgets the basis. False when HiGHS refuses it. */
  load({ cost, lower, upper, rowLower, rowUpper, matrix, integer }: LinearProgram): boolean {
    const numCols = cost.length;
    const numRows = rowLower.length;
    const entries = matrix.starts[numRows];
    const indices = matrix.columns.subarray(0, entries);
    const values = matrix.values.subarray(0, entries);
    const model = {
      numCols,
      numRows,
      colCost: cost,
      colLower: lower,
      colUpper: upper,
      rowLower,
      rowUpper,
      matrix: { format: "csr", numRows, numCols, starts: matrix.starts, indices, values },
    } as const;
    const { status } = integer
      ? this.#native.passMip({ ...model, integrality: Int32Array.from(integer) })
      : this.#native.passLp(model);
    return status !== ERROR;
  }

  /** False when the basis does not fit the program. */
  startFromBasis(basis: Basis, { cost, rowLower }: LinearProgram): boolean {
    if (basis.length !== cost.length + rowLower.length) return false;
    let basicCount = 0;
    for (let k = 0; k < basis.length; k++) {
      if (basis[k] > FREE) return false;
      if (basis[k] === BASIC) basicCount++;
    }
    if (basicCount !== rowLower.length) return false;
    const statuses = new Int32Array(basis);
    const split = { colStatus: statuses.subarray(0, cost.length), rowStatus: statuses.subarray(cost.length) };
    return this.#native.setBasis(split).status !== ERROR;
  }

  startFromPoint(point: Float64Array): void {
    this.#native.setSolution({ colValue: point });
  }

  /** Solves the loaded program. `undecided` is HiGHS's "unbounded or infeasible". */
  run(
    { integer }: LinearProgram,
    onPoint?: (primals: Float64Array) => void,
  ): LpResult | { readonly status: "undecided" } {
    const native = this.#native;
    // The time limit is on the model's clock, which runs on from solve to solve.
    native.zeroAllClocks();
    if (integer) this.#search(onPoint);
    else native.run();
    const status: number = native.getModelStatus();
    if (status === INFEASIBLE) return { status: "infeasible" };
    if (status === UNBOUNDED) return { status: "unbounded" };
    if (status === UNBOUNDED_OR_INFEASIBLE) return { status: "undecided" };
    if (status === TIME_LIMIT || status === NODE_LIMIT) {
      if (!integer || native.getInfoValue("primal_solution_status").value !== HAS_FEASIBLE_POINT) {
        return { status: "limit" };
      }
    } else if (status !== OPTIMAL) {
      return { status: "failed", message: `HiGHS ended with model status ${status}` };
    }
    const solution = native.getSolution().value;
    if (!solution) return { status: "failed", message: "HiGHS gave no solution" };
    const { colValue, rowDual, colDual } = solution;
    return {
      status: status === OPTIMAL ? "optimal" : "feasible",
      objective: native.getObjectiveValue(),
      primals: colValue,
      duals: integer ? rowDual.fill(0) : rowDual,
      reducedCosts: integer ? colDual.fill(0) : colDual,
    };
  }

  #search(onPoint: ((primals: Float64Array) => void) | undefined): void {
    const native = this.#native;
    native.setCallback(({ data }) => void (data.mip_solution && onPoint?.(data.mip_solution)));
    native.startCallback(IMPROVING_SOLUTION);
    breakOffAfter(Number(this.#settings.get("time_limit")), () => native.run());
  }

  ray(): Float64Array | undefined {
    return this.#native.getDualRay().value?.values;
  }

  basis(): Basis | undefined {
    const found = this.#native.getBasis().value;
    if (!found) return undefined;
    const basis = new Uint8Array(found.colStatus.length + found.rowStatus.length);
    basis.set(found.colStatus);
    basis.set(found.rowStatus, found.colStatus.length);
    return basis;
  }

  dispose(): void {
    this.#native.dispose();
  }
}
