import { ERASE_LINE, isLive, note } from "../terminal/output.js";

export interface Progress {
  /** Starts the clock that the time remaining is judged by. */
  start(): void;
  advance(stored: boolean): void;
  /** Takes the bar off the screen, so that something else can be printed. The next refresh brings it back. */
  clear(): void;
  stop(): void;
}

const BAR_WIDTH = 24;
const REFRESH_MILLISECONDS = 100;
/** In a log, a line now and then stands in for the bar. */
const LOG_MILLISECONDS = 2000;

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** `solved` of the `done` cases took `seconds`; the others were stored, and say nothing of the pace. */
export function progressLine(done: number, total: number, solved: number, seconds: number): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const remaining = solved > 0 ? `, ${duration((seconds / solved) * (total - done))} remaining` : "";
  return `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${done}/${total} cases${remaining}`;
}

export function progress(total: number, quiet: boolean): Progress {
  const live = isLive();
  let done = 0;
  let solved = 0;
  let began: number | undefined;
  let shown = "";

  const refresh = (): void => {
    const line =
      began === undefined ? "Solving the base" : progressLine(done, total, solved, (performance.now() - began) / 1000);
    if (line !== shown) note(live ? ERASE_LINE + line : line, live ? "" : "\n");
    shown = line;
  };
  const timer = quiet ? undefined : setInterval(refresh, live ? REFRESH_MILLISECONDS : LOG_MILLISECONDS);
  const clear = (): void => {
    if (!live || shown === "") return;
    note(ERASE_LINE, "");
    shown = "";
  };
  return {
    start() {
      began = performance.now();
    },
    advance(stored) {
      done++;
      if (!stored) solved++;
    },
    clear,
    stop() {
      clearInterval(timer);
      clear();
    },
  };
}
