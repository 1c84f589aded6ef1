import type { IterationEvent } from "@stepbound/core";
import { formatNumber, formatSize } from "./numbers.js";
import { ERASE_LINE, isLive, note } from "./output.js";

/** A long run keeps this many lines in full, and then one a second. */
const FULL_LINES = 100;
const SECONDS_A_LINE = 1;
/** How often a terminal shows the iteration in hand between kept lines. */
const SECONDS_A_REFRESH = 0.1;

const HEADER = ["iter", "objective", "violation", "optimality", "step", "step bound"];
const WIDTHS = [5, 17, 11, 12, 9, 12];

const aligned = (cells: readonly string[]): string => cells.map((cell, k) => cell.padStart(WIDTHS[k])).join("");

function lineOf(event: IterationEvent): string {
  const sizes = [event.infeasibility, event.optimality, event.step, event.stepBound].map(formatSize);
  const line = aligned([String(event.iteration), formatNumber(event.objective, 9), ...sizes]);
  return event.accepted || event.iteration === 0 ? line : `${line}  rejected`;
}

export interface IterationLog {
  add(event: IterationEvent): void;
  /** Writes the last iteration, if it was held back, and an empty line. */
  close(): void;
}

export function iterationLog(
  write: (text: string) => void = (text) => note(text, ""),
  live: boolean = isLive(),
): IterationLog {
  const erase = live ? ERASE_LINE : "";
  let lines = 0;
  let keptAt = 0;
  let shownAt = 0;
  let heldBack: IterationEvent | undefined;
  const keep = (event: IterationEvent): void => {
    write(`${lines++ === 0 ? `${aligned(HEADER)}\n` : erase}${lineOf(event)}\n`);
    keptAt = shownAt = event.seconds;
    heldBack = undefined;
  };
  return {
    add(event) {
      if (lines < FULL_LINES || event.seconds - keptAt >= SECONDS_A_LINE) return keep(event);
      heldBack = event;
      if (!live || event.seconds - shownAt < SECONDS_A_REFRESH) return;
      write(erase + lineOf(event));
      shownAt = event.seconds;
    },
    close() {
      if (heldBack) keep(heldBack);
      if (lines > 0) write("\n");
    },
  };
}
