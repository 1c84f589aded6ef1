// A method for smooth functions spends hundreds of calls on shrinking its trust region in noise or at a kink. So a slow
// solve has its noise estimated, at intervals that double, and is stopped if its model proves rough,
// or if it is creeping along the edge of where the model is defined.
import { Interruption } from "../../evaluation/budget.js";
import type { Linearization, Proposal, Strategy, Trial } from "../../strategy.js";
import type { Context } from "./context.js";
import { isAtEdge } from "./hidden-constraint.js";

interface Hooks {
  /** Whether to end the solve instead of trying this step. */
  stops(at: Linearization, proposal: Proposal): boolean | Promise<boolean>;
  /** The trial as the strategy is to see it. */
  adjust?(trial: Trial): Trial;
  onRejection?(): void;
}

/** The user's strategy, with hooks. */
export function withHooks({ strategy, guard }: Context, hooks: Hooks): Strategy {
  return {
    name: strategy.name,
    scale: strategy.scale?.bind(strategy),
    start(setting) {
      const stepper = strategy.start(setting);
      // The explanation of a conflict solves other problems.
      if (setting.problem !== guard.problem) return stepper;
      return {
        async propose(at) {
          const proposal = await stepper.propose(at);
          if (!(await hooks.stops(at, proposal))) return proposal;
          throw new Interruption(
            "stalled",
            `${strategy.name} found no better step, and the point is not proved optimal.`,
          );
        },
        async judge(trial) {
          const judgement = await stepper.judge(trial && (hooks.adjust?.(trial) ?? trial));
          if (judgement === false) hooks.onRejection?.();
          return judgement;
        },
        escapes: stepper.escapes?.bind(stepper),
      };
    },
  };
}

const FIRST_CHECK = { rejections: 12, steps: 100 };

export function stoppingWhenRough(context: Context): Strategy {
  let [rejections, steps, interval] = [0, 0, 1];
  return withHooks(context, {
    async stops({ x }) {
      if (Math.max(rejections / FIRST_CHECK.rejections, ++steps / FIRST_CHECK.steps) < interval) return false;
      interval *= 2;
      const { isSmoothNearby = true, hasKink, hasPlateau } = (await context.estimateNoise(x)) ?? {};
      // A model that only needs shorter differences starts afresh with them, which helps once at a point.
      const isRough = !isSmoothNearby && (hasKink || hasPlateau || !context.hasStoppedAt(x));
      return context.isNoisy || isRough || isAtEdge(context, x);
    },
    onRejection: () => rejections++,
  });
}
