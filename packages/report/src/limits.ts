import type { Result } from "@stepbound/core";
import { type Section, tableSection } from "./document.js";
import { rounded, SIDE_NAMES } from "./format.js";
import { html } from "./html.js";
import type { BindingLimit, SolveReport } from "./input.js";

export function bindingLimits({ variables, constraints }: Result): BindingLimit[] {
  const limits: BindingLimit[] = [];
  for (const quantities of [variables, constraints]) {
    for (const [name, { binding, lower, upper, value, marginal, unit }] of Object.entries(quantities)) {
      if (!binding) continue;
      limits.push({ name, side: binding, limit: (binding === "upper" ? upper : lower) ?? value, marginal, unit });
    }
  }
  return limits;
}

function ranked(
  title: string,
  note: string,
  limits: readonly BindingLimit[],
  descriptions: SolveReport["descriptions"],
): Section | undefined {
  const described = limits.some(({ name }) => descriptions?.has(name));
  const units = limits.some(({ unit }) => unit);
  const rows = limits
    .toSorted((a, b) => Math.abs(b.marginal) - Math.abs(a.marginal))
    .map(({ name, side, limit, marginal, unit }) => [
      name,
      ...(described ? [descriptions?.get(name)] : []),
      marginal,
      SIDE_NAMES[side],
      limit,
      ...(units ? [unit] : []),
      limit === 0 ? undefined : rounded((marginal * Math.abs(limit)) / 100, 4),
    ]);
  const columns = [
    "Name",
    ...(described ? ["Meaning"] : []),
    "Marginal",
    "Side",
    "Limit",
    ...(units ? ["Unit"] : []),
    "Per 1% of limit",
  ];
  return tableSection({ title, note, columns, rows }, columns.indexOf("Marginal"));
}

/** Marginals are prices only at an optimum. Equations are ranked apart, since most are balances that no one can move. */
export function limitSections({ result, limits = bindingLimits(result), descriptions }: SolveReport): {
  binding?: Section;
  fixed?: Section;
} {
  if (!result.feasible || result.status === "unbounded") return {};
  const objective = result.objectiveUnit ? `the objective (${result.objectiveUnit})` : "the objective";
  const caveat = result.status === "optimal" ? "" : " The solve stopped early, so these are estimates.";
  const title = "Binding limits";
  return {
    binding: ranked(
      title,
      `Ranked by worth. The marginal is the change in ${objective} for each unit that the limit rises. It holds for small moves.${caveat}`,
      limits.filter(({ side }) => side !== "fixed"),
      descriptions,
    ) ?? { title, body: html`<p class="note">No minimum or maximum holds the objective back.</p>` },
    fixed: ranked(
      "Fixed values and equations",
      `The change in ${objective} for each unit that the fixed value or right-hand side rises.${caveat}`,
      limits.filter(({ side, marginal }) => side === "fixed" && marginal !== 0),
      descriptions,
    ),
  };
}
