import type { Material, Stream } from "../refinery.js";
import { settle } from "./settle.js";
import type { Solved } from "./solved.js";

/** Each stream's density where the tables settle it, whether or not the model needed it. */
export function densitiesOf({ refinery, flows, value, amountOf }: Solved): Map<Material, number> {
  const { density, amounts, periods } = refinery;
  const known = new Map<Material, number>();
  const additive = (x: number): number => (amounts === "mass" ? 1 / x : x);
  const find = (material: Material): number => {
    const given = density && material.given.get(density);
    if (given)
      return "value" in given ? value(given.value) : value(given.factor) * (known.get(given.follows) ?? Number.NaN);
    if (material.kind === "cut") return Number.NaN;
    const { inlets, cuts, previous } = material;
    const parts: [number | undefined, number][] = [
      ...inlets.map((route): [number | undefined, number] => [known.get(route.from), amountOf(flows.flow(route))]),
      ...cuts.map((cut): [number, number] => [find(cut), amountOf(flows.cut(cut))]),
      [previous && known.get(previous), amountOf(previous && flows.closing(previous))],
    ];
    let [content, total] = [0, 0];
    for (const [each, amount] of parts) {
      // What is not known yet is left out, so that a recycle gets going.
      if (amount > 0 && each !== undefined) [content, total] = [content + amount * additive(each), total + amount];
    }
    return additive(content / total);
  };
  for (const period of density ? periods : []) {
    const change = (stream: Stream, found: number): number => {
      const before = known.get(stream);
      known.set(stream, found);
      return before === undefined || Number.isNaN(before) !== Number.isNaN(found)
        ? 1
        : Math.abs(found / before - 1) || 0;
    };
    settle(period, (stream) => {
      const found = find(stream);
      return Number.isNaN(found) ? 0 : change(stream, found);
    });
    // A blend of something that has no density has none either.
    settle(period, (stream) => {
      const isUnknown = ({ from }: Stream["inlets"][number]): boolean => Number.isNaN(known.get(from) ?? Number.NaN);
      const isSpoilt =
        !stream.given.has(density as never) &&
        stream.inlets.some((route) => amountOf(flows.flow(route)) > 0 && isUnknown(route));
      return change(stream, isSpoilt ? Number.NaN : find(stream));
    });
  }
  return known;
}
