// The sources of plans that run beside the tree, and when each is next due:
//
//   starts      multistart/
//   proposals   proposal.ts, for a model with integers that is not convex
//   masters     outer-approximation.ts, for one that is
//
// Each time that one finds no better plan, it waits twice as many rounds. None of them proves anything.

import type { Row } from "../factorable/model.js";
import { gapBetween, isWithinGap } from "../gap.js";
import type { Campaign } from "../multistart/multistart.js";
import { nextRound } from "../multistart/schedule.js";
import type { StartJob } from "../start/job.js";
import type { MasterReport, MasterTask, ProposalReport, ProposalTask } from "./job.js";
import { prepare } from "./prepared.js";

type Heuristic = "start" | "proposal" | "master";

/** The share of the time limit for the first start, once it has a plan. */
const FIRST_SHARE = 0.4;
/** The most rounds to wait. While the gap is wide, the tree is a poor source of plans. */
const LONGEST_WAIT = { wide: 2, narrow: 8 };
const WIDE_GAP = 0.1;
/** The tree of a convex model has so many rounds before a master tries to better its plan, or a start to find one. */
const HEAD_START = 3;

export class Heuristics {
  nextStart = 0;
  /** Whether the model is convex, and has both integers and curves. Its tree finds good plans by itself. */
  readonly isCurvedConvex: boolean;
  readonly #campaign: Campaign;
  readonly #turns = { start: { due: 0, wait: 1 }, proposal: { due: 0, wait: 1 }, master: { due: 0, wait: 1 } };
  /** The points that MILPs have proposed. Absent where there are to be no proposals. */
  #tried: readonly Float64Array[] | undefined;
  /** The tangents of the masters so far. Absent where there are to be no more masters. */
  #master: { readonly cuts?: readonly Row[] } | undefined;

  constructor(campaign: Campaign) {
    this.#campaign = campaign;
    const prepared = campaign.structure.integers.length > 0 ? prepare(campaign.structure) : undefined;
    this.isCurvedConvex = !!prepared?.isConvex && prepared.curves.length > 0;
    // The first start solves the MILP of a linear model.
    if (prepared?.isConvex && prepared.model.relations.length > 0) this.#master = {};
    if (prepared && !prepared.isConvex && !prepared.model.hasUnknowns) this.#tried = [];
  }

  starts(round: number): StartJob[] {
    const { structure, settings, tally } = this.#campaign;
    if (round < this.#turns.start.due || (this.isCurvedConvex && (tally.incumbent || round < HEAD_START))) return [];
    const first = this.nextStart;
    const jobs = nextRound(structure, { ...settings, starts: first + (first === 0 ? 1 : 2) }, tally, first);
    this.nextStart += jobs.length;
    return jobs.map((job) => (job.index === 0 ? { ...job, secondsWithPlan: FIRST_SHARE * settings.timeLimit } : job));
  }

  proposals(round: number, scopes: ProposalTask["scopes"]): ProposalTask[] {
    return this.#tried && round >= this.#turns.proposal.due ? [{ kind: "proposal", tried: this.#tried, scopes }] : [];
  }

  masters(round: number): MasterTask[] {
    const isEarly = round < HEAD_START && this.#campaign.tally.incumbent && !this.#master?.cuts;
    return this.#master && round >= this.#turns.master.due && !isEarly ? [{ kind: "master", ...this.#master }] : [];
  }

  take(report: ProposalReport | MasterReport): void {
    if (report.kind === "proposal") this.#tried = report.tried;
    else {
      const { tally, structure, settings } = this.#campaign;
      const objective = tally.incumbent && structure.sense * tally.incumbent.objective;
      const hasNoBetter = isWithinGap(objective, report.claim, settings.gap);
      const isSpent = hasNoBetter || (report.isStuck && this.#master?.cuts);
      this.#master = isSpent ? undefined : { cuts: report.cuts };
    }
  }

  /** Notes that a heuristic has run in `round`. */
  note(kind: Heuristic, round: number, hasGained: boolean): void {
    const { incumbent, bound } = this.#campaign.tally;
    const isWide = kind !== "master" && (gapBetween(incumbent?.objective, bound) ?? Infinity) > WIDE_GAP;
    const longest = !incumbent ? 1 : isWide ? LONGEST_WAIT.wide : LONGEST_WAIT.narrow;
    const wait = hasGained ? 1 : Math.min(longest, 2 * this.#turns[kind].wait);
    this.#turns[kind] = { due: round + wait, wait };
  }
}
