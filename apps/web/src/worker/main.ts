// Reads and solves off the page's thread. It is asked one question at a time, and "stop" at any time.
import { faultsOf } from "../faults.js";
import type { Opened, Outcome, Progress, Question, Reply } from "../messages.js";
import { open } from "./open.js";
import { run } from "./run.js";
import type { Subject } from "./subject.js";

/** In milliseconds: more news than this cannot be read. */
const PROGRESS_INTERVAL = 100;

let subject: Subject | undefined;
let stopper = new AbortController();
let lastTold = -Infinity;

const reply = (message: Reply): void => postMessage(message);

function tell(progress: Progress): void {
  if (performance.now() - lastTold < PROGRESS_INTERVAL) return;
  lastTold = performance.now();
  reply({ kind: "progress", ...progress });
}

async function answer(question: Question): Promise<Opened | Outcome> {
  stopper = new AbortController();
  if (question.kind === "open") subject = undefined;
  subject ??= await open(question.source);
  if (question.kind === "solve") return run(subject, question, stopper.signal, tell);
  return { title: subject.title, settings: subject.settings, tables: subject.tables };
}

addEventListener("message", async ({ data }: MessageEvent<Question | "stop">) => {
  if (data === "stop") return stopper.abort();
  try {
    reply({ kind: "answer", answer: await answer(data) });
  } catch (error) {
    reply({ kind: "fault", faults: faultsOf(error) });
  }
});
