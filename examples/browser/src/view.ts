import type { Answer } from "./messages.js";

/** The streams that are bought or sold by the barrel. */
const TRADED = { F16: "Gasoline", F1: "Olefins", F9: "Butanes", F14: "Reformate", F15: "Naphtha", F17: "Butane sales" };
const STREAMS = { ...TRADED, F8: "Alkylate", F6: "Recycle" };

const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0, signDisplay: "negative" });
const cents = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...children: (Node | string)[]) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

const row = (...cells: string[]): HTMLElement => element("tr", ...cells.map((cell) => element("td", cell)));

export function addSliders(parameters: Readonly<Record<string, number>>): void {
  for (const [stream, title] of Object.entries(TRADED)) {
    const name = `price.${stream}`;
    const price = parameters[name];
    const slider = Object.assign(element("input"), { type: "range", name, step: "0.25" });
    Object.assign(slider, { min: price / 2, max: 1.5 * price, defaultValue: price });
    const readout = Object.assign(element("output"), { defaultValue: cents.format(price) });
    slider.addEventListener("input", () => {
      readout.value = cents.format(slider.valueAsNumber);
    });
    byId("prices").append(element("label", title, slider, readout));
  }
}

export function showPlan({ result, backend, warm }: Exclude<Answer, { error: string }>): void {
  const { status, iterations, seconds, variables, constraints } = result;
  byId("profit").textContent = result.feasible ? cents.format(result.objective) : "No plan";
  byId("status").textContent =
    `${status} · ${backend} · ${warm ? "warm" : "cold"} start · iterations: ${iterations} · ${whole.format(1000 * seconds)} ms`;
  byId("flows").replaceChildren(
    ...Object.entries(STREAMS).map(([stream, title]) =>
      row(`${title} (${stream})`, whole.format(variables[stream].value)),
    ),
  );
  byId("limits").replaceChildren(
    ...[...Object.entries(variables), ...Object.entries(constraints)]
      .filter(([, { binding }]) => status === "optimal" && binding && binding !== "fixed")
      .sort(([, a], [, b]) => Math.abs(b.marginal) - Math.abs(a.marginal))
      .map(([name, { binding, marginal }]) =>
        row(`${name} ${binding === "upper" ? "max" : "min"}`, cents.format(marginal)),
      ),
  );
}

export function showError(message: string): void {
  byId("profit").textContent = "No plan";
  byId("status").textContent = message;
  for (const id of ["flows", "limits"]) byId(id).replaceChildren();
}
