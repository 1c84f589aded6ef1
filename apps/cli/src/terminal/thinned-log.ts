import { ERASE_LINE, isLive, note } from "./output.js";

/** How often a terminal shows the event in hand between kept lines. */
const SECONDS_A_REFRESH = 0.1;

export interface Screen {
  write(text: string): void;
  /** Whether a line can be written over. */
  readonly live: boolean;
}

export const standardError = (): Screen => ({ write: (text) => note(text, ""), live: isLive() });

export interface Log<Event> {
  add(event: Event): void;
  /** Writes the last event, if it was held back, and an empty line. */
  close(): void;
}

interface Style<Event> {
  readonly header?: string;
  lineOf(event: Event): string;
  /** Whether the event gets a line that stays, after `lines` of those and `silence` seconds since the last. */
  keeps(event: Event, lines: number, silence: number): boolean;
}

/** Keeps a line for some events. A terminal shows the others in passing. */
export function thinnedLog<Event extends { readonly seconds: number }>(
  { header, lineOf, keeps }: Style<Event>,
  { write, live }: Screen,
): Log<Event> {
  const erase = live ? ERASE_LINE : "";
  let lines = 0;
  let keptAt = 0;
  let shownAt = 0;
  let heldBack: Event | undefined;
  const keep = (event: Event): void => {
    write(`${erase}${lines++ === 0 && header ? `${header}\n` : ""}${lineOf(event)}\n`);
    keptAt = shownAt = event.seconds;
    heldBack = undefined;
  };
  return {
    add(event) {
      if (keeps(event, lines, event.seconds - keptAt)) return keep(event);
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
