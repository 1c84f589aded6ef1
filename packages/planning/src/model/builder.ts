import { type Expression, Model, type Named, type Operand, sum, type VariableOptions } from "@stepbound/model";
import { DOMAINS } from "../domains.js";
import { type Figure, type Limit, type Period, type Range, type Refinery, suffixOf, type Trial } from "../refinery.js";

/** One side of a variable or a row that stands for a planner's limit. */
export interface Holder {
  readonly limit: Limit;
  readonly period: Period;
  readonly name: string;
  readonly side: "lower" | "upper";
  /** How fast that side moves as the limit rises. */
  readonly slope: Operand;
  /** The limit only sizes this row, which can be active while the limit is not. */
  readonly isIndirect?: boolean;
}

/** A model under construction, with the record of which of its bounds and rows stand for which limits. */
export class Builder {
  readonly model: Model;
  readonly holders: Holder[] = [];
  readonly rowPeriods: Map<string, Period> = new Map();
  readonly #parameters = new Map<Figure, Expression>();
  readonly #names = new Set<string>();
  #nothing?: Expression;

  constructor(
    readonly refinery: Refinery,
    readonly trial?: Trial,
  ) {
    this.model = new Model(refinery.name);
    for (const figure of refinery.figures) {
      const { name, domain } = figure;
      const value = trial?.value(figure) ?? figure.value;
      this.#names.add(name);
      if (figure === trial?.free) {
        const least = domain === "any" ? undefined : 0;
        const bounds = trial.free.side === "lower" ? { lower: least, upper: value } : { lower: value };
        this.#parameters.set(figure, this.model.variable(name, { ...bounds, start: value }));
        continue;
      }
      this.#parameters.set(figure, this.model.parameter(name, value));
      this.require(DOMAINS[domain].condition(this.parameter(figure)), DOMAINS[domain].reason);
    }
    for (const [min, max] of refinery.ranges) {
      this.require(this.parameter(min).atMost(this.parameter(max)), "a min cannot be above its max");
    }
  }

  parameter(figure: Figure): Expression {
    return this.#parameters.get(figure) as Expression;
  }

  require(condition: Expression, reason: string): void {
    if (!this.trial) this.model.require(condition, reason);
  }

  holds(limit: Limit | undefined): limit is Limit {
    return limit !== undefined && (this.trial?.kept?.has(limit) ?? true);
  }

  #unique(name: string, period: Period): string {
    let unique = name + suffixOf(period);
    while (this.#names.has(unique)) unique += "'";
    this.#names.add(unique);
    return unique;
  }

  variable(name: string, period: Period, options: VariableOptions): Named {
    return this.model.variable(this.#unique(name, period), options);
  }

  row(name: string, period: Period, relation: Expression): string {
    const unique = this.#unique(name, period);
    this.model.constraint(unique, relation);
    this.rowPeriods.set(unique, period);
    return unique;
  }

  /** A sum that can be a row even if it has no terms. */
  total(terms: readonly Expression[]): Expression {
    if (terms.length > 0) return sum(terms);
    this.#nothing ??= this.variable("no flow", this.refinery.periods[0], { lower: 0, upper: 0 });
    return this.#nothing;
  }

  /** A row `margin ≥ 0` for a min, or `margin ≤ 0` for a max. The margin falls by `slope` as the limit rises by one. */
  margin(
    limit: Limit | undefined,
    period: Period,
    write: (limit: Expression) => [margin: Expression, slope: Operand],
  ): void {
    if (!this.holds(limit)) return;
    const [margin, slope] = write(this.parameter(limit));
    const { side } = limit;
    const stem = limit.name.endsWith(suffixOf(period))
      ? limit.name.slice(0, limit.name.length - suffixOf(period).length)
      : limit.name;
    const name = this.row(`${stem} margin`, period, side === "lower" ? margin.atLeast(0) : margin.atMost(0));
    this.holders.push({ limit, period, name, side, slope });
  }

  #limited(period: Period, range: Range, declare: (min?: Expression, max?: Expression) => [string, Expression]): void {
    const [min, max] = [range.min, range.max].map((limit) =>
      this.holds(limit) && limit !== this.trial?.free ? limit : undefined,
    );
    const [name, amount] = declare(min && this.parameter(min), max && this.parameter(max));
    for (const limit of [min, max]) if (limit) this.holders.push({ limit, period, name, side: limit.side, slope: 1 });
    const free = [range.min, range.max].find((limit) => limit && limit === this.trial?.free);
    this.margin(free, period, (limit) => [amount.minus(limit), 1]);
  }

  /** A variable that is not negative and lies in `range`. */
  amount(name: string, period: Period, range: Range, start: number): Named {
    let variable!: Named;
    this.#limited(period, range, (min, max) => {
      variable = this.variable(name, period, { lower: min ?? 0, upper: max, start });
      return [variable.name, variable];
    });
    return variable;
  }

  /** Keeps a sum in `range`. */
  restrict(name: string, period: Period, amount: Expression, range: Range): void {
    if (!range.min && !range.max) return;
    this.#limited(period, range, (min, max) => [
      this.row(name, period, amount.between(min ?? -Infinity, max ?? Infinity)),
      amount,
    ]);
  }

  /** Keeps `of` ÷ `per` in `range`, multiplied out. */
  ratio(period: Period, range: Range, of: () => Expression, per: () => Expression): void {
    for (const end of [range.min, range.max])
      this.margin(end, period, (limit) => [of().minus(limit.times(per())), per()]);
  }
}
