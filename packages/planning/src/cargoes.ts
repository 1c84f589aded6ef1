import { keyOf, suggestion } from "@stepbound/blending/internal";
import { InputError } from "@stepbound/model";
import type { Offer } from "./offers.js";

/** A case that makes the plan take one more cargo of a purchase, in each period in which it is on offer. */
export interface Cargo {
  readonly name: string;
  readonly set: Readonly<Record<string, number>>;
  /** Its size in each period. */
  readonly amount: number;
  /** Given if it comes in this period only, though the purchase is on offer in others. */
  readonly period?: string;
  /** The cost in the tables and the amount in the base plan, as weighted means over those periods. */
  readonly cost: number;
  readonly bought: number;
  /** The price at which the plan with the cargo earns as much as the base, given the change in profit at `cost`. */
  breakEven(change: number): number;
  /** A lesser cargo, to try if no plan has room for this one. */
  readonly fallback?: Cargo;
}

export interface CargoOptions {
  /** Every purchase, unless given. */
  readonly names?: readonly string[];
  readonly amount?: number;
}

/** Without a lot, a cargo is this share of what is bought, or else of what is on offer. */
const DEFAULT_SHARE = 0.1;

export function countCargoes(purchases: readonly string[], { names = purchases, amount = 1 }: CargoOptions): number {
  if (!(amount > 0 && amount < 1e15))
    throw new InputError(`a cargo's amount must be above 0 and below 1e15, not ${amount}`);
  const known = new Set(purchases.map(keyOf));
  const unknown = names.find((name) => !known.has(keyOf(name)));
  if (unknown !== undefined)
    throw new InputError(`"${unknown}" is not in the table of components${suggestion(unknown, purchases)}`);
  return new Set(names.map(keyOf)).size;
}

function meanOf(periods: Offer["periods"], field: "cost" | "bought" | "max"): number {
  return (
    periods.reduce((total, period) => total + (period.weight && period.weight * period[field]), 0) / weightIn(periods)
  );
}

const weightIn = (periods: Offer["periods"]): number => periods.reduce((total, { weight }) => total + weight, 0);

function cargoOf({ name, periods, force }: Offer, amount: number, count: number, fallback?: Cargo): Cargo | undefined {
  const taken = periods.slice(0, count);
  const [weight, cost] = [weightIn(taken), meanOf(taken, "cost")];
  if (weight === 0) return fallback;
  return {
    name,
    set: force(amount, count),
    amount,
    ...(count < periods.length && { period: periods[0].name }),
    cost,
    bought: meanOf(taken, "bought"),
    breakEven: (change) => cost + change / (amount * weight),
    fallback,
  };
}

export function toCargoes(offers: readonly Offer[], { names, amount: given }: CargoOptions): Cargo[] {
  const purchases = offers.flatMap(({ periods }) => periods.map(({ bought }) => bought)).filter((amount) => amount > 0);
  const typical = purchases.sort((a, b) => a - b)[purchases.length >> 1] ?? 1;
  const wanted = names && new Set(names.map(keyOf));
  return offers.flatMap((offer) => {
    if (wanted?.has(keyOf(offer.name)) === false) return [];
    const [bought, max] = [meanOf(offer.periods, "bought"), meanOf(offer.periods, "max")];
    const lot = offer.periods.reduce((most, period) => Math.max(most, period.lot), 0);
    const usual = DEFAULT_SHARE * (bought || Math.min(max || typical, typical));
    const amounts = given
      ? [given]
      : lot
        ? [lot]
        : [usual, DEFAULT_SHARE * usual].map((each) => Number(each.toPrecision(3)));
    // One full period is enough to leave no room for a cargo in each.
    const counts = [...new Set([offer.periods.length, 1])];
    const tries = amounts.flatMap((amount) => counts.map((count) => ({ amount, count })));
    return (
      tries.reduceRight<Cargo | undefined>(
        (next, { amount, count }) => cargoOf(offer, amount, count, next),
        undefined,
      ) ?? []
    );
  });
}
