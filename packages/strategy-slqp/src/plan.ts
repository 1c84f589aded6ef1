import type { Curvature } from "./curvature.js";
import type { KktSystem } from "./kkt.js";
import type { Forecast, LocalModel } from "./local-model.js";
import type { WorkingSet } from "./working-set.js";

/** What one iteration hands to the next, in the current scale. */
export interface Memory {
  /** Bounds the whole step. */
  radius: number;
  /** Bounds the LP's step. It follows the steps down, since a small LP sees only the limits that are near. */
  lpRadius: number;
  /** The LP's cost of violation. */
  penalty: number;
  /** The merit function's cost of violation, for each row. */
  weights: Float64Array;
  /** The share of its promise that the last step kept. */
  ratio: number;
  /** The last shift of the curvature. */
  shift: number;
  isRough?: boolean;
  /** For the next Hessian. */
  multipliers?: Float64Array;
}

/** The parts of a run that keep their storage. */
export interface Workspace {
  readonly curvature: Curvature;
  /** For the quadratic step. */
  readonly kkt: KktSystem;
  /** The same without curvature, for shortest moves and least-squares multipliers. */
  readonly projector: KktSystem;
  flatModelAt(at: LocalModel["at"]): Omit<LocalModel, "hessian">;
  modelAt(at: LocalModel["at"], multipliers: Float64Array): LocalModel;
}

/** A step to try, and what it rests on. */
export interface Plan {
  readonly model: LocalModel;
  readonly forecast: Forecast;
  readonly set: WorkingSet;
  /** Multipliers for core to test the current point with. */
  readonly offers: Float64Array[];
  /** The step is the model's minimum on `set`, with no row left violated. */
  readonly isExact: boolean;
  /** Not even the LP can reduce the violation. */
  readonly isBlocked?: boolean;
  note?: string;
}
