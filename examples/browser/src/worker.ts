import { alkylation } from "@stepbound/alkylation";
import { highs, type Result, solve } from "@stepbound/solver";
import type { Answer, Question } from "./messages.js";

const plant = alkylation().compile();

const backends = {
  highs,
  glpk: async () => (await import("@stepbound/lp-glpk")).glpk(),
};

let lastOptimum: Result | undefined;

async function answer({ backend, set }: Question): Promise<Answer> {
  const lp = await backends[backend]();
  const start = lastOptimum;
  const result = await solve(plant, { lp, set, start, timeLimit: 10 });
  lastOptimum = result.status === "optimal" ? result : undefined;
  return { result, parameters: plant.parameters, backend: lp.name, warm: start !== undefined };
}

addEventListener("message", async ({ data }: MessageEvent<Question>) => {
  postMessage(await answer(data).catch((error) => ({ error: String(error) })));
});
