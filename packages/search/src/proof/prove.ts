// The search for a proof. It runs in rounds, each planned from the rounds before and measured in work, not time, so that
// its course does not depend on the number of workers. A round has subtrees, which give the bound (tree.ts), and
// heuristics, which give plans (heuristics.ts).
//
// Objectives and bounds here are minimized.

import { NO_POINT_NO_PROOF } from "../conclusion.js";
import { allowedGap, isWithinGap } from "../gap.js";
import { type Campaign, multistart } from "../multistart/multistart.js";
import { nextRound } from "../multistart/schedule.js";
import type { StartOutcome } from "../start/job.js";
import type { Job } from "../workers/run-job.js";
import { Heuristics } from "./heuristics.js";
import type { ProofJob, ProofOutcome } from "./job.js";
import { Tree } from "./tree.js";

/** Shares of the time limit: for the first tree of a convex model, and for a job of MILPs. */
const SMALL_TREE_SHARE = 0.1;
const MILP_SHARE = 0.35;
/** A plan that uses the tolerances of its constraints can pass a true bound, but not by this share. */
const REFUTES = 1e-4;
/** Parts of a proof are numbered from here, so that their random numbers are not those of any start. */
const FIRST_INDEX = 2 ** 30;

class Proof {
  readonly tree = new Tree();
  readonly heuristics: Heuristics;
  readonly #campaign: Campaign;
  /** The best bound that a start has given. */
  #startBound = -Infinity;
  #index = FIRST_INDEX;
  #rounds = 0;

  constructor(campaign: Campaign) {
    this.#campaign = campaign;
    this.heuristics = new Heuristics(campaign);
    campaign.tally.nodes = 0;
  }

  get #cutoff(): number {
    const { tally, structure } = this.#campaign;
    return tally.incumbent ? structure.sense * tally.incumbent.objective : Infinity;
  }

  /** Whether the tree has shown that there is no feasible point. */
  get isEmpty(): boolean {
    return this.tree.bound === Infinity && this.#cutoff === Infinity;
  }

  get isOver(): boolean {
    const { best, incumbent, bound, isFinal } = this.#campaign.tally;
    const isProved = isWithinGap(incumbent?.objective, bound, this.#campaign.settings.gap);
    return isProved || this.isEmpty || best?.status === "unbounded" || (isFinal && !incumbent);
  }

  /** Gives the tally the best bound that no plan refutes. */
  publish(): void {
    const { tally, structure, announce } = this.#campaign;
    const cutoff = this.#cutoff;
    const standing = [this.tree.bound, this.#startBound].filter(
      (bound) => bound <= cutoff + REFUTES * Math.max(1, Math.abs(cutoff)),
    );
    const bound = Math.min(cutoff, Math.max(...standing));
    tally.bound = Number.isFinite(bound) ? structure.sense * bound + 0 : undefined;
    announce(tally.incumbent?.objective);
  }

  #jobsFor(tasks: readonly ProofJob["task"][], share = 1): ProofJob[] {
    const { settings, tally } = this.#campaign;
    const { incumbent, ranking } = tally;
    return tasks.map((task) => ({
      task,
      gap: allowedGap(settings.gap),
      index: this.#index++,
      seed: settings.seed,
      move: "given",
      from: incumbent && { x: incumbent.x },
      cutoff: incumbent?.objective,
      extent: ranking.extent,
      seconds: share * settings.timeLimit,
      deadline: settings.deadline,
    }));
  }

  #takeStart({ bound, ...outcome }: StartOutcome): void {
    const { structure, tally } = this.#campaign;
    if (bound !== undefined) this.#startBound = Math.max(this.#startBound, structure.sense * bound);
    tally.add(outcome);
  }

  #take({ report, plan, counts }: ProofOutcome): void {
    const { tally } = this.#campaign;
    if (plan?.solution.status === "unbounded" || (plan?.solution.feasible && this.#isNews(plan))) tally.add(plan);
    else tally.count(counts);
    if (report.kind === "tree") {
      this.tree.take(report);
      tally.nodes = (tally.nodes ?? 0) + report.solved;
    } else this.heuristics.take(report);
  }

  #isNews({ solution }: StartOutcome): boolean {
    const { ranking, best, incumbent } = this.#campaign.tally;
    return ranking.beats(solution.objective, incumbent?.objective) || ranking.isBetter(solution, best);
  }

  async #run(jobs: readonly Job[]): Promise<void> {
    const { pool, tally, settings } = this.#campaign;
    const pending = new Map(jobs.flatMap((job) => ("task" in job ? [[job.index, job.task] as const] : [])));
    const cutoff = this.#cutoff;
    const gainers = new Set<string>();
    for await (const outcome of pool.run(jobs)) {
      const before = tally.incumbent;
      if ("solution" in outcome) this.#takeStart(outcome);
      else {
        this.#take(outcome);
        pending.delete(outcome.index);
      }
      if (tally.incumbent !== before) gainers.add("solution" in outcome ? "start" : outcome.report.kind);
      this.publish();
    }
    for (const task of pending.values()) if (task.kind === "tree") this.tree.lose(task);
    this.tree.settle(cutoff, this.#cutoff, allowedGap(settings.gap));
    this.publish();
    for (const kind of new Set(jobs.map((job) => ("task" in job ? job.task.kind : "start")))) {
      if (kind !== "tree") this.heuristics.note(kind, this.#rounds, gainers.has(kind));
    }
  }

  /** A convex model with integers begins with a small tree, which often settles the matter. Any other needs a plan first. */
  async begin(): Promise<void> {
    const { heuristics, tree } = this;
    if (heuristics.isCurvedConvex) return this.#run(this.#jobsFor(tree.tasks(0), SMALL_TREE_SHARE));
    const proposals = heuristics.proposals(0, ["anywhere", "anywhere", "near values"]);
    await this.#run([...heuristics.starts(0), ...this.#jobsFor(proposals, MILP_SHARE)]);
  }

  async round(): Promise<void> {
    const { heuristics, tree } = this;
    const round = this.#rounds;
    const proposals = heuristics.proposals(round, ["near values", "near binaries", "anywhere"]);
    const milps = this.#jobsFor([...proposals, ...heuristics.masters(round)], MILP_SHARE);
    await this.#run([...milps, ...heuristics.starts(round), ...this.#jobsFor(tree.tasks(round))]);
    this.#rounds++;
  }

  /** The first start, if nothing has given a point to show, or another from a plan that is not yet verified. */
  async finish(): Promise<void> {
    const { heuristics } = this;
    const { structure, settings, tally, isCut } = this.#campaign;
    const { incumbent, best } = tally;
    const [first] = nextRound(structure, { ...settings, starts: 1 }, tally, 0);
    if (heuristics.nextStart === 0 && (!best || !this.isOver)) {
      heuristics.nextStart++;
      await this.#run([first]);
    } else if (incumbent && incumbent.status !== "optimal" && !isCut()) {
      await this.#run([{ ...first, index: heuristics.nextStart++, from: { x: incumbent.x } }]);
    }
  }
}

export async function prove(campaign: Campaign): Promise<void> {
  const { tally, isCut } = campaign;
  const proof = new Proof(campaign);
  await proof.begin();
  while (proof.tree.hasWork && !proof.isOver && !isCut()) await proof.round();
  await proof.finish();
  // Where the tree can do no more, the starts that were asked for still run.
  await multistart({ ...campaign, announce: () => proof.publish() }, proof.heuristics.nextStart, () => proof.isOver);
  if (proof.isEmpty && tally.best) {
    tally.best = {
      ...tally.best,
      status: "infeasible",
      message: "A relaxation shows that no point keeps all the limits.",
    };
  } else if (tally.best?.status === "infeasible" && !tally.isFinal) {
    // Whoever asks for a gap takes `infeasible` for a proof, which a local solve's is not.
    const { conflict, ...point } = tally.best;
    tally.best = { ...point, status: "stalled", message: NO_POINT_NO_PROOF };
  }
  if (!proof.isOver && !isCut()) tally.shortfall = proof.tree.shortfall;
}
