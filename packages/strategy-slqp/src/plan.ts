import type { Forecast, LocalModel } from "./local-model.js";
import type { WorkingSet } from "./working-set.js";

/** A step to try, and what it rests on. */
export interface Plan {
  readonly model: LocalModel;
  readonly forecast: Forecast;
  readonly set: WorkingSet;
  /** Multipliers for core to test the current point with. */
  readonly offers: Float64Array[];
  /** The step is the model's minimum on `set`, with no row left violated. */
  readonly isExact: boolean;
  /** Not even an LP that seeks nothing else can reduce the violation. */
  readonly isBlocked: boolean;
}
