import type { Answer, Question } from "./messages.js";
import { addSliders, showError, showPlan } from "./view.js";

const [main] = document.getElementsByTagName("main");
const [form] = document.forms;
const [backend] = form.getElementsByTagName("select");
const sliders = form.getElementsByTagName("input");
const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });

let solving = false;
let moved = false;

/** One solve runs at a time. However far the sliders move meanwhile, only their last position is solved next. */
function ask(): void {
  moved = solving;
  if (solving) return;
  solving = true;
  main.ariaBusy = "true";
  worker.postMessage({
    backend: backend.value as Question["backend"],
    set: Object.fromEntries([...sliders].map((slider) => [slider.name, slider.valueAsNumber])),
  } satisfies Question);
}

worker.addEventListener("message", ({ data }: MessageEvent<Answer>) => {
  if ("error" in data) showError(data.error);
  else {
    if (sliders.length === 0) addSliders(data.parameters);
    showPlan(data);
  }
  solving = false;
  main.ariaBusy = "false";
  if (moved) ask();
});
worker.addEventListener("error", ({ message }) => showError(message ?? "The worker could not be loaded."));

form.addEventListener("input", ask);
// The event comes before the controls are reset.
form.addEventListener("reset", () => setTimeout(ask));
ask();
