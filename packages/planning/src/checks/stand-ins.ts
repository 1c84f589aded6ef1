import { InputError } from "@stepbound/model";
import type { Plan } from "../plan/plan.js";
import type { StandIn } from "../read/draft.js";

/** Throws for an answer that rests on a max which the planner never wrote: it is no answer to their tables. */
export function withoutStandIns<Found extends Pick<Plan, "limits" | "conflict">>(
  found: Found,
  standIns: readonly StandIn[],
): Found {
  for (const { name, limit } of [...found.limits, ...(found.conflict ?? [])]) {
    const standIn = standIns.find((each) => each.name === name && each.value === limit);
    if (standIn) {
      throw new InputError(
        `${standIn.place}: a lot needs a max, and the ${limit} that stood in for it is too small; write one`,
      );
    }
  }
  return found;
}
