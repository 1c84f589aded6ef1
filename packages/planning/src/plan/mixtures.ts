import type { Ingredient, Mixture, PlannedQuality } from "@stepbound/blending";
import { memoized, plannedQuality } from "@stepbound/blending/internal";
import type { Period, Stream } from "../refinery.js";
import { settle } from "./settle.js";
import type { Solved } from "./solved.js";

export function qualitiesOf(solved: Solved, stream: Stream): PlannedQuality[] {
  return [...solved.blender.known(stream)].flatMap(([quality, formula]) => {
    const value = solved.evaluate(formula);
    return Number.isFinite(value)
      ? plannedQuality(solved, quality.name, value, stream.specifications.get(quality))
      : [];
  });
}

/** Reads the recipes of one period. `own` is what enters a stream other than by routes. */
export function mixtureReader(
  solved: Solved,
  period: Period,
  own: (stream: Stream) => [string, number][],
): (stream: Stream, amount: number) => Mixture {
  const routed = memoized((stream: Stream) =>
    stream.inlets
      .toSorted((a, b) => a.order - b.order)
      .map((route) => [route.from, solved.amountOf(solved.flows.flow(route))] as const)
      .filter(([, amount]) => amount > 0),
  );
  const direct = memoized((stream: Stream) => own(stream).filter(([, amount]) => amount > 0));
  const totalOf = (stream: Stream): number =>
    [...routed(stream), ...direct(stream)].reduce((total, [, amount]) => total + amount, 0);
  const origins = new Map<Stream, Map<string, number>>();
  settle(period, (stream) => {
    const total = totalOf(stream);
    const fractions = new Map<string, number>();
    const add = (name: string, amount: number) => fractions.set(name, (fractions.get(name) ?? 0) + amount / total);
    for (const [name, amount] of direct(stream)) add(routed(stream).length > 0 ? name : stream.name, amount);
    for (const [from, amount] of routed(stream))
      for (const [name, part] of origins.get(from) ?? []) add(name, part * amount);
    const before = origins.get(stream);
    origins.set(stream, fractions);
    return [...fractions].reduce((change, [name, part]) => change + Math.abs(part - (before?.get(name) ?? 0)), 0);
  });
  return (stream, amount) => {
    const { name } = stream;
    if (amount === 0) return { name, amount, recipe: [], composition: [], qualities: [] };
    const total = totalOf(stream);
    const parts =
      routed(stream).length > 0
        ? [...routed(stream).map(([from, flow]) => [from.name, flow] as const), ...direct(stream)]
        : [];
    const ingredient = ([name, flow]: readonly [string, number]): Ingredient => ({
      name,
      amount: flow,
      fraction: flow / total,
    });
    const traced = parts.length > 0 ? [...(origins.get(stream) ?? [])] : [];
    return {
      name,
      amount,
      recipe: parts.map(ingredient),
      composition: traced.map(([origin, fraction]) => ingredient([origin, fraction * total])),
      qualities: qualitiesOf(solved, stream),
    };
  };
}
