import { InputError } from "@stepbound/model";
import type { Activity, Refinery, Stream } from "../refinery.js";

/** What comes out of a mode over what goes in. Cracking swells a volume by a tenth or more. */
const BALANCE = { volume: [0.8, 1.25], mass: [0.9, 1.1] };

const rounded = (value: number): number => Number(value.toPrecision(4));

/** A mode whose outputs are this near a hundred times its feed has them in percent. */
const PERCENT_SLACK = 15;

/** A stream that is on no route and has no quality may be a utility, in a unit of its own. */
const mayBeUtility = ({ inlets, outlets, given, fedTo }: Stream): boolean =>
  inlets.length + outlets.length + given.size === 0 &&
  fedTo.some(({ activity }) => activity.yields.filter(({ side }) => side === "in").length > 1);

/** A note on a mode that is far from a material balance. Throws if its yields are in percent. */
export function imbalance(
  { name, place, yields, cuts, crude }: Activity,
  amounts: Refinery["amounts"],
): string | undefined {
  const total = (flows: readonly { yield?: { value: number } }[]): number =>
    flows.reduce((sum, each) => sum + (each.yield?.value ?? 1), 0);
  const sides = (flows: Activity["yields"]): number[] =>
    ["in", "out"].map((side) => total(flows.filter((each) => each.side === side)));
  const [fed, made] = crude ? [1, total(cuts)] : sides(yields);
  if (fed === 0 && made > 0) return `${place}: ${name} takes nothing in, so it makes material from nothing`;
  const isBalanced = ([a, b]: number[]): boolean => b >= BALANCE[amounts][0] * a && b <= BALANCE[amounts][1] * a;
  if (isBalanced([fed, made]) || (made === 0 && !crude)) return undefined;
  const isInPercent = crude
    ? isBalanced([100, made])
    : yields.length > 2 && Math.abs(made / fed - 100) <= PERCENT_SLACK;
  if (isInPercent) {
    throw new InputError(
      `${place}: the yields of ${name} add up to ${rounded(made)} for ${rounded(fed)} of feed; if they are percentages, write them with a % sign`,
    );
  }
  if (!crude) {
    // The largest flow is as likely to be steam as oil, so any one doubtful stream may be the feed.
    const sure = yields.filter(({ stream }) => !mayBeUtility(stream));
    const doubtful = yields.filter(({ stream }) => mayBeUtility(stream));
    if (doubtful.some(({ side }) => side === "out") && sides(sure)[1] === 0) return undefined;
    if ([sure, ...doubtful.map((each) => [...sure, each])].some((flows) => isBalanced(sides(flows)))) return undefined;
  }
  return `${place}: the yields of ${name} are far from a balance: ${rounded(fed)} goes in and ${rounded(made)} comes out`;
}
