import type { Section } from "./document.js";
import { formatNumber } from "./format.js";
import { type Html, html } from "./html.js";
import type { QualityBar } from "./input.js";

/** A quality this near its specification, relatively, is on it: ten times what a solve may leave. */
const ON_SPECIFICATION = 1e-5;

/** A bar shows at least this share of the quality's size, so that a tiny give-away looks tiny. */
const LEAST_SPAN = 0.05;

function standing({ value, min = -Infinity, max = Infinity }: QualityBar): { tone: string; text: string } {
  const margin = Math.min(value - min, max - value);
  if (margin === Infinity) return { tone: "free", text: "no specification" };
  const nearest = value - min <= max - value ? min : max;
  if (Math.abs(margin) <= ON_SPECIFICATION * (Math.abs(nearest) || 1)) return { tone: "at", text: "at its limit" };
  if (margin < 0) return { tone: "off", text: `off specification by ${formatNumber(-margin, 3)}` };
  return { tone: "within", text: `give-away ${formatNumber(margin, 3)}` };
}

function bar(quality: QualityBar): Html {
  const { value, min, max } = quality;
  const marks = [value, min, max].filter((mark): mark is number => Number.isFinite(mark));
  const [low, high] = [Math.min(...marks), Math.max(...marks)];
  const span = 1.5 * Math.max(high - low, LEAST_SPAN * Math.abs(value)) || 1;
  const percent = (mark: number): string =>
    Math.max(0, Math.min(100, 50 + (100 * (mark - (low + high) / 2)) / span)).toFixed(1);
  const tick = (name: string, limit: number | undefined) =>
    Number.isFinite(limit) &&
    html`<span class="tick ${name}" style="left:${percent(Number(limit))}%"><span>${name} ${formatNumber(limit)}</span></span>`;
  const { tone, text } = standing(quality);
  return html`<li class="${tone}"><p><span>${quality.quality} <b>${formatNumber(value, 5)}</b></span><em>${text}</em></p>
<div class="track"><span class="allowed" style="left:${percent(min ?? -Infinity)}%;right:calc(100% - ${percent(max ?? Infinity)}%)"></span>
${tick("min", min)}${tick("max", max)}<span class="value" style="left:${percent(value)}%"></span></div></li>`;
}

export function qualitySection(qualities: readonly QualityBar[]): Section | undefined {
  const products = new Map<string, Html[]>();
  for (const quality of qualities) {
    if (!Number.isFinite(quality.value)) continue;
    if (!products.has(quality.product)) products.set(quality.product, []);
    products.get(quality.product)?.push(bar(quality));
  }
  if (products.size === 0) return undefined;
  return {
    title: "Qualities",
    note: "The band is what the specification allows and the dot is the blend. Give-away is the room left to the nearest limit.",
    body: html`<div class="qualities">${[...products].map(([name, bars]) => html`<div><h3>${name}</h3><ul>${bars}</ul></div>`)}</div>`,
  };
}
