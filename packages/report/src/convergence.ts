import type { IterationEvent } from "@stepbound/core";
import { chart } from "./chart.js";
import type { Section } from "./document.js";
import { type Html, html } from "./html.js";
import type { Run } from "./input.js";

type Measure = "objective" | "infeasibility" | "stepBound" | "step" | "optimality";

/** More points than a plot has pixels only slow the page. */
const MOST_POINTS = 1000;

/** Keeps the ends, and the lowest and highest point of each stretch, so that oscillation stays visible. */
function thinned(history: readonly IterationEvent[], measure: Measure): readonly IterationEvent[] {
  if (history.length <= MOST_POINTS) return history;
  const stride = Math.ceil((2 * history.length) / MOST_POINTS);
  const kept = new Set([history[0], history[history.length - 1]]);
  for (let first = 0; first < history.length; first += stride) {
    const stretch = history.slice(first, first + stride).sort((a, b) => a[measure] - b[measure]);
    kept.add(stretch[0]).add(stretch[stretch.length - 1]);
  }
  return history.filter((event) => kept.has(event));
}

export function convergenceSection(runs: readonly Pick<Run, "name" | "history">[]): Section | undefined {
  if (!runs.some(({ history }) => history?.length)) return undefined;
  const line = (name: string, history: readonly IterationEvent[] = [], measure: Measure) => ({
    name,
    points: thinned(history, measure)
      // No step leads to the start.
      .filter(({ iteration }) => measure !== "step" || iteration > 0)
      .map((event): [number, number] => [event.iteration, event[measure]]),
  });
  const plot = (caption: string, measure: Measure): Html => {
    const alone = runs.length === 1;
    const series = runs.map(({ name, history }) => line(alone ? caption : name, history, measure));
    if (alone && measure === "stepBound") series.push(line("Step taken", runs[0].history, "step"));
    return chart(caption, { kind: "history", logarithmic: measure !== "objective", series });
  };
  return {
    title: "Convergence",
    note: "By iteration. On the logarithmic scales, zero is drawn at the bottom edge.",
    body: html`<div class="plots">${[
      plot("Objective", "objective"),
      plot("Violation", "infeasibility"),
      plot("Step bound", "stepBound"),
      plot("Optimality error", "optimality"),
    ]}</div>`,
  };
}
