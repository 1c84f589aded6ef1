import { suggestion } from "@stepbound/blending/internal";
import type { Refinery, Stream } from "../refinery.js";
import { checkFractions, stoppedByFractions } from "./fractions.js";
import { findFreeLoop } from "./loops.js";
import { imbalance } from "./yields.js";

const MOST_OF_A_KIND = 10;

/** Each note is worded only if it is shown, since finding a near name takes a pass over all names. */
function abridged(notes: readonly (() => string)[], kind: string): string[] {
  const shown = notes.slice(0, MOST_OF_A_KIND).map((note) => note());
  return notes.length > MOST_OF_A_KIND ? [...shown, `and ${notes.length - MOST_OF_A_KIND} more ${kind}`] : shown;
}

const worded = (notes: Iterable<string>): (() => string)[] => [...notes].map((note) => () => note);

function looseEnds({ periods }: Refinery): (() => string)[] {
  const [made, taken] = [new Set<string>(), new Set<string>()];
  for (const stream of periods.flatMap(({ streams }) => [...streams.values()])) {
    const { name, purchase, madeBy, cuts, inlets, sale, fedTo, outlets, stock } = stream;
    if (purchase || stock?.opening?.value || madeBy.length + cuts.length + inlets.length > 0) made.add(name);
    if (sale || stock || fedTo.length + outlets.length > 0) taken.add(name);
  }
  const streams = [...periods[0].streams.values()].sort((a, b) => a.order - b.order);
  const isOnlyFollowed = ({ name, given, isPool }: Stream): boolean =>
    !made.has(name) && !taken.has(name) && !isPool && given.size > 0;
  return streams
    .filter((stream) => !(made.has(stream.name) && taken.has(stream.name)) && !isOnlyFollowed(stream))
    .map(({ name, place, madeBy, cuts, fedTo }) => () => {
      const [verb, others, modes] = made.has(name) ? ["takes", taken, [...madeBy, ...cuts]] : ["makes", made, fedTo];
      const stopped = modes.find((each) => each.yield?.value !== 0)?.activity.name;
      return `${place}: nothing ${verb} ${name}, so it has no flow${stopped ? ` and ${stopped} cannot run` : ""}${suggestion(name, others)}`;
    });
}

/** Notes on what is allowed but is more likely a slip. Throws for splits or shares that no flow can keep. */
export function checkStructure(refinery: Refinery): string[] {
  const [imbalances, loops, stops] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const period of refinery.periods) {
    checkFractions(period);
    for (const note of [...period.streams.values()].flatMap(stoppedByFractions)) stops.add(note);
    for (const activity of [...period.units.values()].flatMap(({ activities }) => activities)) {
      const note = imbalance(activity, refinery.amounts);
      if (note) imbalances.add(note);
    }
    const loop = loops.size === 0 && findFreeLoop(period);
    if (loop) loops.add(loop);
  }
  return [
    ...abridged(looseEnds(refinery), "streams that nothing makes or takes"),
    ...loops,
    ...abridged(worded(stops), "streams that their shares or splits stop"),
    ...abridged(worded(imbalances), "modes whose yields are far from a balance"),
  ];
}
