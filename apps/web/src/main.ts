import { faultsOf } from "./faults.js";
import type { Base, Example, Opened, Outcome, Progress, Source } from "./messages.js";
import { showAnswer, statusOf } from "./page/answer.js";
import { byId, fill } from "./page/dom.js";
import { showFault } from "./page/fault.js";
import { dropped, toSource } from "./page/files.js";
import { SettingsForm } from "./page/settings.js";
import { Solver, Stopped } from "./page/solver.js";

interface Desk {
  readonly source: Source;
  readonly opened: Opened;
  /** Absent until a solve of the unchanged model has run to its end. */
  base?: Outcome;
}

const [main] = document.getElementsByTagName("main");
const [bar] = document.getElementsByTagName("progress");
const picker = byId<HTMLInputElement>("files");
const form = new SettingsForm();
const solver = new Solver(showProgress);
let desk: Desk | undefined;
/** The task in hand. A new one supersedes it. */
let current: { isStopped: boolean } | undefined;

function showProgress({ text, share }: Progress): void {
  fill(byId("progress"), current?.isStopped ? "Stopping" : text);
  if (share === undefined) bar.removeAttribute("value");
  else bar.value = share;
}

function setBusy(isBusy: boolean, announcement: string): void {
  main.ariaBusy = String(isBusy);
  byId("work").hidden = !isBusy;
  fill(byId("announcement"), announcement);
}

/** Runs `action` with the progress bar up. After each of its waits, `check` throws if another task has begun. */
async function task(text: string, faultTitle: string, action: (check: () => void) => Promise<string>): Promise<void> {
  const own = { isStopped: false };
  current = own;
  solver.cancel();
  showFault();
  showProgress({ text });
  setBusy(true, text);
  let announcement = "Stopped.";
  try {
    announcement = await action(() => {
      if (current !== own) throw new Stopped();
    });
  } catch (error) {
    if (current === own && !(error instanceof Stopped)) {
      announcement = "";
      showFault(faultTitle, faultsOf(error));
    }
  }
  if (current !== own) return;
  current = undefined;
  // The stop button is about to go, and the keyboard must not lose its place with it.
  if (document.activeElement === byId("stop")) byId(desk ? "answer" : "choose").focus();
  setBusy(false, announcement);
}

/** Solves the base if that is still to do, and then the changes. */
async function solveDesk(at: Desk, set: Outcome["set"], check: () => void): Promise<string> {
  const { source, opened } = at;
  let outcome = at.base ?? (await solver.ask({ kind: "solve", source, set: {} }));
  check();
  if (!current?.isStopped) {
    at.base = outcome;
    const base: Base = { result: outcome.result, figures: outcome.figures, amounts: outcome.amounts };
    if (Object.keys(set).length > 0) outcome = await solver.ask({ kind: "solve", source, set, base });
    check();
  }
  showAnswer(opened, outcome, at.base);
  return `${opened.title}: ${statusOf(outcome)}.`;
}

function open(pending: Source | Promise<Source>): void {
  desk = undefined;
  byId("desk").hidden = true;
  task("Reading", "This model cannot be used", async (check) => {
    const source = await pending;
    check();
    const opened = await solver.ask({ kind: "open", source });
    check();
    desk = { source, opened };
    form.load(opened.settings);
    showAnswer(opened);
    byId("desk").hidden = false;
    if (current?.isStopped) throw new Stopped();
    showProgress({ text: "Solving" });
    return solveDesk(desk, {}, check);
  });
}

function solveChanges(): void {
  const at = desk;
  if (at) task("Solving", "These changes cannot be solved", async (check) => solveDesk(at, form.changes(), check));
}

byId("choose").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => {
  const files = [...(picker.files ?? [])];
  // Or choosing the same file again, once it is mended, would do nothing.
  picker.value = "";
  if (files.length > 0) open(toSource({ files }));
});
for (const button of document.querySelectorAll<HTMLElement>("[data-example]"))
  button.addEventListener("click", () => open({ example: button.dataset.example as Example }));

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;
addEventListener("dragover", (event) => {
  if (document.body.classList.toggle("dragging", hasFiles(event))) event.preventDefault();
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer || !hasFiles(event)) return;
  event.preventDefault();
  open(dropped(event.dataTransfer).then(toSource));
});

byId("stop").addEventListener("click", () => {
  if (current) current.isStopped = true;
  showProgress({ text: "Stopping" });
  solver.stop();
});
byId("changes").addEventListener("submit", (event) => {
  event.preventDefault();
  solveChanges();
});
byId("changes").addEventListener("reset", (event) => {
  event.preventDefault();
  form.load();
  solveChanges();
});
