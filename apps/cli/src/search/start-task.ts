import { fromData, type ProblemData } from "@stepbound/model";
import { type StartTask, startHandler, type Variant } from "@stepbound/solver";
import { loadModel } from "../models/load-model.js";
import type { SolveSettings } from "../options.js";
import { toSolveOptions } from "../solve-options.js";

/** What a thread is told once a search: the model as data, or where to load it from and how to adjust it. */
export interface Assignment {
  readonly settings: SolveSettings;
  readonly publishedBeta?: number;
  readonly model: { readonly data: ProblemData } | ({ readonly source: string } & Variant);
}

export const startTask: StartTask<Assignment> = {
  name: "stepbound starts",
  url: import.meta.url,
  async setup({ model, settings, publishedBeta }) {
    const how = await toSolveOptions(settings, publishedBeta);
    if ("data" in model) return startHandler(fromData(model.data), how);
    return startHandler((await loadModel(model.source)).problem, { ...how, case: model.case, set: model.set });
  },
};
