import type { Differencer, Pass } from "./differencer.js";
import { type Ladder, RUNG_RATIO } from "./ladder.js";
import { roundingError } from "./staircase.js";
import { usualStep } from "./steps.js";

/** A discrepancy between rungs of up to this many times the noise in a slope is put down to noise. */
const NOISE_IN_DISCREPANCY = 6;
/** Steps go beyond this share of a span only while the change is less than so many times the noise. */
const LONG_STEP = 0.1;
const CLEAR_CHANGE = 100;
/** In sizes, for a column with no bounds. */
const LONGEST_STEP = 100;
/** A function is taken not to respond if it is flat over this share of a span. */
const WIDE_STEP = 1 / 3;
const LOWEST_RUNG = -6;

/** The searches along a ladder that one survey makes, and the noise, errors and steps that they find. */
export class Surveyor {
  readonly noise: Float64Array;
  readonly errors: Float64Array;
  /** The error in each function's last digits. It is no noise to speak of, but it shows over the shortest steps. */
  readonly rounding: Float64Array;
  /** The rung chosen for each entry that has one. */
  readonly rungs: Map<number, number> = new Map();
  readonly #differencer: Differencer;
  readonly #ladder: Ladder;
  readonly #x: Float64Array;
  readonly #spans: Float64Array;

  constructor(differencer: Differencer, x: Float64Array, base: Float64Array, spans: Float64Array, ladder: Ladder) {
    this.#differencer = differencer;
    this.#ladder = ladder;
    this.#x = x;
    this.rounding = base.map((value) => Number.EPSILON * Math.abs(value));
    this.#spans = spans;
    this.noise = new Float64Array(base.length);
    this.errors = new Float64Array(differencer.mapping.pattern.columns.length);
  }

  rowOf = (entry: number): number => this.#differencer.columns.rowOf[entry];
  columnOf = (entry: number): number => this.#differencer.mapping.pattern.columns[entry];

  raiseNoise(entry: number, level: number): void {
    if (level > this.noise[this.rowOf(entry)]) this.noise[this.rowOf(entry)] = level;
  }

  /** The highest rung whose step is no longer than `length`. */
  #rungWithin(j: number, length: number): number {
    return Math.max(1, Math.floor(Math.log(length / this.#ladder.stepOf(j, 0)) / Math.log(RUNG_RATIO)));
  }

  /** The first rung whose probes reach as far as the bounds allow. */
  #top(entry: number): number {
    const j = this.columnOf(entry);
    const { lower, upper } = this.#differencer.mapping;
    const room = Math.max(upper[j] - this.#x[j], this.#x[j] - lower[j]);
    return 1 + this.#rungWithin(j, Math.min(room / 2, LONGEST_STEP * Math.max(this.#spans[j], 1)));
  }

  /** Beside a bound a function may curve on the scale of the distance to it, so the steps go as far below that. */
  #bottom(entry: number): number {
    const j = this.columnOf(entry);
    const { lower, upper } = this.#differencer.mapping;
    const x = this.#x[j];
    const distance = Math.min(x - lower[j], upper[j] - x);
    const step = usualStep("central", Math.max(Math.abs(x), distance), distance);
    const rung = Math.round(Math.log(step / this.#ladder.stepOf(j, 0)) / Math.log(RUNG_RATIO));
    return distance > Number.EPSILON * this.#spans[j] ? Math.min(LOWEST_RUNG, rung) : LOWEST_RUNG;
  }

  #long = (entry: number): number =>
    this.#rungWithin(this.columnOf(entry), LONG_STEP * this.#spans[this.columnOf(entry)]);

  /** Beside a bound, the second probe goes twice as far as the step. */
  #wide = (entry: number): number => {
    const j = this.columnOf(entry);
    const { lower, upper } = this.#differencer.mapping;
    const reach = WIDE_STEP * this.#spans[j];
    const step = Math.min(this.#x[j] - lower[j], upper[j] - this.#x[j]) < reach / 2 ? reach / 2 : reach;
    return Math.log(step / this.#ladder.stepOf(j, 0)) / Math.log(RUNG_RATIO);
  };

  #slopeNoise(entry: number, rung: number): number {
    const i = this.rowOf(entry);
    const level = Math.max(this.noise[i], this.rounding[i]);
    return level * this.#ladder.read(entry, rung).amplification;
  }

  isFlat = (entry: number, rung: number): boolean => this.#ladder.read(entry, rung).changes.every((each) => each === 0);

  /** Those of `entries` that are flat over a short step, and over a long or a wide one. */
  async findFlat(entries: number[], step: "long" | "wide"): Promise<number[]> {
    const rungOf = step === "long" ? this.#long : this.#wide;
    const flat = entries.filter((entry) => this.isFlat(entry, 0));
    await this.#ladder.probe(flat, rungOf);
    return flat.filter((entry) => this.isFlat(entry, rungOf(entry)));
  }

  /** The `flat` entries, less those that are suspect and change somewhere on the way to the bounds. */
  async confirmZeros(flat: number[], isSuspect: (entry: number) => boolean): Promise<Set<number>> {
    const zeros = new Set(flat);
    let climbing = flat.filter(isSuspect);
    for (let rise = 1; climbing.length > 0; rise++) {
      const rungOf = (entry: number): number => this.#long(entry) + rise;
      await this.#ladder.probe(climbing, rungOf);
      for (const entry of climbing) if (!this.isFlat(entry, rungOf(entry))) zeros.delete(entry);
      climbing = climbing.filter((entry) => zeros.has(entry) && rungOf(entry) < this.#top(entry));
    }
    return zeros;
  }

  /**
   * Takes the noise from the staircases that rounding makes, and returns the entries that are on none. The entries are
   * searched in step, so that their columns can share calls.
   */
  async findStaircases(entries: number[]): Promise<number[]> {
    const searches = new Map(entries.map((entry) => [entry, roundingError(this.#top(entry))]));
    const wanted = new Map<number, number>();
    const plateaus: number[] = [];
    while (searches.size > 0) {
      for (const [entry, search] of searches) {
        const rung = wanted.get(entry);
        const { done, value } = search.next(rung === undefined ? [] : this.#ladder.read(entry, rung).changes);
        if (done) {
          searches.delete(entry);
          if (value > 0) this.raiseNoise(entry, value);
          else plateaus.push(entry);
        } else wanted.set(entry, value);
      }
      await this.#ladder.probe([...searches.keys()], (entry) => wanted.get(entry) as number);
    }
    return plateaus;
  }

  /** Whether the discrepancy at `rung` is more than noise and `allowed` explain. */
  isBelied(entry: number, rung: number, allowed = 0): boolean {
    return this.#ladder.discrepancy(entry, rung) > NOISE_IN_DISCREPANCY * this.#slopeNoise(entry, rung) + allowed;
  }

  #choose(entry: number, rung: number): void {
    this.rungs.set(entry, rung);
    this.errors[entry] = this.#slopeNoise(entry, rung) + this.#ladder.discrepancy(entry, rung) / 2 || 0;
  }

  /** Shortens the steps until each slope holds, and returns those that never do. Of these, a jump counts as noise. */
  async descend(entries: number[], allowed: (entry: number) => number): Promise<number[]> {
    const ladder = this.#ladder;
    let descending = entries;
    const unsettled: number[] = [];
    for (let rung = -1; descending.length > 0; rung--) {
      await ladder.probe(descending, () => rung);
      for (const entry of descending) this.#choose(entry, rung);
      descending = descending.filter((entry) => this.isBelied(entry, rung, allowed(entry)));
      for (const entry of descending) if (rung === this.#bottom(entry)) unsettled.push(entry);
      descending = descending.filter((entry) => rung > this.#bottom(entry));
    }
    for (const entry of unsettled) {
      const [top, bottom] = [0, this.#bottom(entry)].map(
        (rung) => ladder.discrepancy(entry, rung) * ladder.read(entry, rung).step,
      );
      // A kink that is nearer than the shortest step shifts the values too, but by less than its slope over that step.
      const ramp = RUNG_RATIO * Math.abs(ladder.read(entry, 0).slope) * ladder.read(entry, this.#bottom(entry)).step;
      if (bottom > Math.max(top / 4, ramp)) this.raiseNoise(entry, bottom);
    }
    return unsettled;
  }

  /** Lengthens each step until truncation shows through the noise (Shi, Xie, Xuan and Nocedal, 2022). */
  async ascend(entries: number[]): Promise<void> {
    const ladder = this.#ladder;
    let climbing = entries;
    for (let rung = 0; climbing.length > 0; rung++) {
      await ladder.probe(climbing, () => rung + 1);
      climbing = climbing.filter((entry) => {
        const { changes, amplification } = ladder.read(entry, rung);
        const isClear = changes.some((change) => Math.abs(change) > CLEAR_CHANGE * this.noise[this.rowOf(entry)]);
        // A step that is too long may still do better than one that noise has drowned.
        const error = this.#slopeNoise(entry, rung) + ladder.discrepancy(entry, rung) / RUNG_RATIO ** 2;
        const isPast = this.isBelied(entry, rung);
        if (rung === 0 || (amplification > 0 && (!isPast || error < this.#slopeNoise(entry, rung - 1)))) {
          this.#choose(entry, rung);
        }
        return !isPast && rung + 1 < this.#top(entry) && !(isClear && rung >= this.#long(entry));
      });
    }
  }

  /** The chosen steps. An entry with none takes its column's shortest, and one a rung from another's shares that. */
  passes(): Pass[] {
    const { starts, entries } = this.#differencer.columns;
    const passes: Pass[] = [];
    for (const j of new Set([...this.rungs.keys()].map(this.columnOf))) {
      const rungOf = (entry: number): number => this.rungs.get(entry) ?? Infinity;
      const sorted = [...entries.subarray(starts[j], starts[j + 1])].sort((a, b) => rungOf(a) - rungOf(b) || 0);
      let [count, rung] = [0, -Infinity];
      for (const entry of sorted) {
        if (rungOf(entry) > rung + 1 && rungOf(entry) < Infinity) {
          rung = rungOf(entry);
          passes[count] ??= { steps: new Float64Array(this.#x.length), columns: [], entries: [] };
          passes[count].steps[j] = this.#ladder.stepOf(j, rung);
          passes[count++].columns.push(j);
        }
        if (rungOf(entry) === rung + 1) this.errors[entry] *= RUNG_RATIO;
        passes[count - 1].entries.push(entry);
      }
    }
    return passes;
  }
}
