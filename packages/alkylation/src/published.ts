import type { CaseId } from "./cases.js";

export interface PublishedRun {
  readonly iterations: number;
  /** In dollars a day. The thesis's runs stop short of feasibility, so some exceed the optimum. */
  readonly profit: number;
  /** SLPR's weight on violation, where the thesis departs from its usual 1. */
  readonly beta?: number;
}

type Figures = [iterations: number, profit: number, beta?: number];

const run = ([iterations, profit, beta]: Figures): PublishedRun => ({ iterations, profit, ...(beta && { beta }) });
const runs = (map: Figures, slpr: Figures, pslp: Figures) => ({
  map: run(map),
  slpr: run(slpr),
  pslp: run(pslp),
});

/** From R. Manzo Chardome, Técnicas de aproximaciones sucesivas en la industria del petróleo, UNAM, 2000. */
export const published: Readonly<Record<CaseId, Readonly<Record<"map" | "slpr" | "pslp", PublishedRun>>>> = {
  base: runs([22, 56849.7], [23, 56848.4], [17, 56846.4]),
  C1: runs([17, 59953.3], [21, 59954.6], [17, 59944.2]),
  C2: runs([8, 53351.4], [18, 53299.3], [32, 53265.4]),
  D: runs([70, 56940.0], [28, 56717.9], [34, 56925.9]),
  E: runs([15, 56439.8], [18, 56320.4, 10000], [28, 56413.3]),
  F: runs([100, 87032.5], [26, 86987.2, 100], [12, 87003.8]),
  G: runs([11, 84714.5], [14, 84715.2], [19, 84714.6]),
  H: runs([17, 56762.5], [24, 56765.7], [34, 56752.2]),
};
