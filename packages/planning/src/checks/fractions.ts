import { InputError } from "@stepbound/model";
import { SPLIT_TOLERANCE } from "../domains.js";
import { isFixedCut, type Period, type Stream } from "../refinery.js";

const ROUNDING = 1e-9;

const rounded = (value: number): number => Number(value.toPrecision(10));

/** Throws for splits or shares that no flow can keep. */
export function checkFractions({ streams }: Period): void {
  for (const stream of streams.values()) {
    const { name, inlets, outlets } = stream;
    const shares = inlets.reduce((total, { share }) => total + (share.min?.value ?? 0), 0);
    const splits = outlets.reduce((total, { split, fixedSplit }) => total + ((fixedSplit ?? split.min)?.value ?? 0), 0);
    if (shares > 1 + SPLIT_TOLERANCE) {
      throw new InputError(
        `${inlets[0].place}: the least shares in ${name} add up to ${rounded(shares)}, which is above 1`,
      );
    }
    const isShort = isFixedCut(stream) && outlets[0].fixedSplit && splits < 1 - SPLIT_TOLERANCE;
    if (isShort || splits > 1 + SPLIT_TOLERANCE) {
      throw new InputError(`${outlets[0].place}: the splits of ${name} add up to ${rounded(splits)}, not to 1`);
    }
  }
}

/** Shares or splits that were rounded, or capped too low, leave no flow but 0. */
export function stoppedByFractions(stream: Stream): string[] {
  const { name, inlets, outlets, purchase, madeBy, cuts, sale, fedTo } = stream;
  const sides = [
    { kind: "share", routes: inlets, isAll: !purchase && madeBy.length + cuts.length === 0 },
    { kind: "split", routes: isFixedCut(stream) ? [] : outlets, isAll: !sale && fedTo.length === 0 },
  ] as const;
  return sides.flatMap(({ kind, routes, isAll }) => {
    const total = (end: "min" | "max", otherwise: number): number =>
      routes.reduce((sum, route) => {
        const figure = (kind === "split" && route.fixedSplit) || route[kind][end];
        return sum + (figure?.value ?? otherwise);
      }, 0);
    const [least, most] = [total("min", 0), isAll && routes.length > 0 ? total("max", 1) : 1];
    if (least <= 1 + ROUNDING && most >= 1 - ROUNDING) return [];
    const [which, found] = least > 1 + ROUNDING ? ["least", least] : ["greatest", most];
    return `${routes[0].place}: the ${which} ${kind}s of ${name} add up to ${rounded(found)}, so these routes have no flow`;
  });
}
