import type { Result } from "@stepbound/core";
import type { Problem } from "@stepbound/model";
import type { SearchEvent, SolveOptions } from "@stepbound/solver";
import { iterationLog } from "./iteration-log.js";
import { formatNumber, formatSeconds } from "./numbers.js";
import { ERASE_LINE, isLive, note } from "./output.js";
import { titledTable } from "./table.js";
import { counted } from "./text.js";

/** A start that finds nothing better gets a line only after this long a silence. */
const SECONDS_A_LINE = 5;
const SECONDS_A_REFRESH = 0.1;
const MOST_OPTIMA = 10;

export interface ProgressLog {
  readonly observers: Pick<SolveOptions, "onIteration" | "onProgress">;
  close(): void;
}

function lineOf({ done, starts, best, seconds }: SearchEvent): string {
  const plan = best === undefined ? "no feasible plan yet" : `best so far ${formatNumber(best, 9)}`;
  return `${String(done).padStart(String(starts).length)} of ${counted(starts, "start")}  ${plan}  ${formatSeconds(seconds)}`;
}

/** Keeps a line for each better plan. A terminal also shows the count in between. */
export function searchLog(
  write: (text: string) => void = (text) => note(text, ""),
  live: boolean = isLive(),
): ProgressLog {
  const erase = live ? ERASE_LINE : "";
  let keptAt = 0;
  let shownAt = 0;
  let last: SearchEvent | undefined;
  let isKept = false;
  function onProgress(event: SearchEvent): void {
    last = event;
    isKept = event.improved || (!live && event.seconds - keptAt >= SECONDS_A_LINE);
    if (!isKept && (!live || event.seconds - shownAt < SECONDS_A_REFRESH)) return;
    write(`${erase}${lineOf(event)}${isKept ? "\n" : ""}`);
    shownAt = event.seconds;
    if (isKept) keptAt = shownAt;
  }
  const close = (): void => last && write(isKept ? "\n" : `${erase}${lineOf(last)}\n\n`);
  return { observers: { onProgress }, close };
}

/** The iterations of a single solve, or the best plan so far of a search. */
export function progressLog({ variables }: Problem, { starts = 1 }: SolveOptions): ProgressLog {
  if (starts > 1 || variables.integer?.includes(1)) return searchLog();
  const { add, close } = iterationLog();
  return { observers: { onIteration: add }, close };
}

/** The distinct local optima of a search, and how often each was reached. */
export function optimaTable({ search }: Result): string {
  if (!search || search.starts < 2 || search.optima.length === 0) return "";
  const { optima, starts, seed } = search;
  const rows = optima
    .slice(0, MOST_OPTIMA)
    .map(({ objective, count }, k) => [
      formatNumber(objective, 9),
      k === 0 ? undefined : Math.abs(objective - optima[0].objective),
      count,
    ]);
  const missed = optima.reduce((left, { count }) => left - count, starts);
  return [
    titledTable(`Local optima (${counted(starts, "start")}, seed ${seed})`, rows, {
      header: ["objective", "worse by", "hits"],
      align: "rrr",
    }),
    optima.length > MOST_OPTIMA && `  and ${optima.length - MOST_OPTIMA} more; --json lists them all`,
    missed > 0 && `  ${counted(missed, "start")} reached no optimum`,
  ]
    .filter(Boolean)
    .join("\n");
}
