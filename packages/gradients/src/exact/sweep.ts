import { type Evaluator, IntList, type Segments, type Tape, varies } from "@stepbound/model/internal";
import { LEFT, type Partials, RIGHT } from "./partials.js";

/**
 * The sparse gradients of all segments, from one reverse pass over the tape. Every sum that the pass adds to has a
 * slot that is worked out beforehand: an entry of a gradient, the adjoint of a node, or a link, which is one
 * segment's slope with respect to an earlier one. The chain rule then runs forward along the links.
 */
export class Sweep {
  /** Begins with the gradients, in the order of the segments' `columns`. */
  readonly sums: Float64Array;
  /** 1 for a slot that some change reaches. The others are 0 whatever they are multiplied by. */
  readonly #live: Uint8Array;
  readonly #tape: Tape;
  readonly #segments: Segments;
  readonly #leftSlots: Int32Array;
  readonly #rightSlots: Int32Array;
  readonly #termSlots: Int32Array;
  readonly #linkedSegments: Int32Array;
  /** For each link in turn, where each entry of the linked gradient goes. */
  readonly #linkTargets: Int32Array;
  /** The slots before the pass, which depend on parameters alone. */
  readonly #seeds: Float64Array;
  readonly #liveSeeds: Uint8Array;
  #seededFor: Evaluator | undefined;

  constructor(tape: Tape, segments: Segments) {
    const { left, right, firstVarying, inputCount, termStarts, termNodes } = tape;
    const { owner, roots, operations, starts, columns } = segments;
    const segmentCount = starts.length - 1;
    const firstLink = columns.length + left.length - firstVarying;
    const entryOf = new Int32Array(inputCount);
    const lastLink = new Int32Array(segmentCount).fill(-1);
    const linkedSegments = new IntList();
    const linkTargets = new IntList();
    let ownLinks = 0;
    const slotOf = (node: number, segment: number): number => {
      if (!varies(tape, node)) return -1;
      if (node < inputCount) return entryOf[node];
      const used = owner[node];
      if (used === segment) return columns.length + node - firstVarying;
      if (lastLink[used] < ownLinks) {
        lastLink[used] = linkedSegments.length;
        linkedSegments.push(used);
        for (let entry = starts[used]; entry < starts[used + 1]; entry++) linkTargets.push(entryOf[columns[entry]]);
      }
      return firstLink + lastLink[used];
    };

    this.#leftSlots = new Int32Array(left.length - firstVarying);
    this.#rightSlots = new Int32Array(left.length - firstVarying);
    this.#termSlots = new Int32Array(segmentCount > roots.length ? termNodes.length : 0);
    for (let segment = inputCount; segment < segmentCount; segment++) {
      ownLinks = linkedSegments.length;
      for (let entry = starts[segment]; entry < starts[segment + 1]; entry++) entryOf[columns[entry]] = entry;
      for (let member = operations.starts[segment]; member < operations.starts[segment + 1]; member++) {
        const k = operations.members[member];
        this.#leftSlots[k] = slotOf(left[firstVarying + k], segment);
        this.#rightSlots[k] = slotOf(right[firstVarying + k], segment);
      }
      const f = segment - roots.length;
      if (f < 0) continue;
      for (let term = termStarts[f]; term < termStarts[f + 1]; term++)
        this.#termSlots[term] = slotOf(termNodes[term], segment);
    }
    this.#tape = tape;
    this.#segments = segments;
    this.#linkedSegments = linkedSegments.toArray();
    this.#linkTargets = linkTargets.toArray();
    this.sums = new Float64Array(firstLink + linkedSegments.length);
    this.#seeds = new Float64Array(this.sums.length);
    this.#live = new Uint8Array(this.sums.length);
    this.#liveSeeds = new Uint8Array(this.sums.length);
  }

  #seed({ values }: Evaluator): void {
    const { inputCount, firstVarying, termWeights } = this.#tape;
    const { roots, columns } = this.#segments;
    const seeds = this.#seeds.fill(0);
    const live = this.#liveSeeds.fill(0);
    const termSlots = this.#termSlots;
    for (let segment = 0; segment < roots.length; segment++) {
      const slot = segment < inputCount ? segment : columns.length + roots[segment] - firstVarying;
      seeds[slot] = 1;
      live[slot] = 1;
    }
    for (let term = 0; term < termSlots.length; term++) {
      const weight = values[termWeights[term]];
      if (termSlots[term] < 0 || weight === 0) continue;
      seeds[termSlots[term]] += weight;
      live[termSlots[term]] = 1;
    }
  }

  /** Fills `sums` for the point that the evaluator holds. */
  run(evaluator: Evaluator, partials: Partials): void {
    if (evaluator !== this.#seededFor) this.#seed(evaluator);
    this.#seededFor = evaluator;
    partials.update(evaluator);
    this.sums.set(this.#seeds);
    this.#live.set(this.#liveSeeds);
    this.#runBackward(partials);
    this.#followLinks();
  }

  #runBackward({ byLeft, byRight, flows }: Partials): void {
    const { sums } = this;
    const live = this.#live;
    const leftSlots = this.#leftSlots;
    const rightSlots = this.#rightSlots;
    const firstAdjoint = this.#segments.columns.length;
    for (let k = flows.length - 1; k >= 0; k--) {
      if (live[firstAdjoint + k] === 0) continue;
      const adjoint = sums[firstAdjoint + k];
      const flow = flows[k];
      if (flow & LEFT) {
        const slot = leftSlots[k];
        sums[slot] += adjoint * byLeft[k];
        live[slot] = 1;
      }
      if (flow & RIGHT) {
        const slot = rightSlots[k];
        sums[slot] += adjoint * byRight[k];
        live[slot] = 1;
      }
    }
  }

  #followLinks(): void {
    const { sums } = this;
    const { starts } = this.#segments;
    const live = this.#live;
    const linked = this.#linkedSegments;
    const targets = this.#linkTargets;
    const firstLink = sums.length - linked.length;
    for (let link = 0, next = 0; link < linked.length; link++) {
      const start = starts[linked[link]];
      const end = starts[linked[link] + 1];
      const slope = sums[firstLink + link];
      if (live[firstLink + link] === 1) {
        for (let entry = start, target = next; entry < end; entry++, target++) {
          if (live[entry] === 0) continue;
          sums[targets[target]] += slope * sums[entry];
          live[targets[target]] = 1;
        }
      }
      next += end - start;
    }
  }
}
