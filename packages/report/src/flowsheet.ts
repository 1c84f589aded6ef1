import { Graph, layout } from "@dagrejs/dagre";
import { shortened } from "./format.js";
import { type Html, html } from "./html.js";
import type { FlowNode } from "./input.js";

/** A stream between two nodes, which are given by position. */
export interface Link {
  readonly source: number;
  readonly target: number;
  readonly name?: string;
  readonly value: number;
  /** The value with its unit, and without the unit that the whole diagram shares. */
  readonly text: string;
  readonly label: string;
}

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Text cannot be measured outside a browser. This is a generous mean for the diagram's font, in pixels. */
const CHARACTER_WIDTH = 7.2;
const LONGEST_LABEL = 22;
const ARROW_LENGTH = 9;

const widthOf = (text: string): number => CHARACTER_WIDTH * Math.min(text.length, LONGEST_LABEL);
const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

/** A smooth line along the layout's bends, which leaves room for the arrowhead. */
function curve(points: readonly Point[]): string {
  const [before, end] = points.slice(-2);
  const length = Math.hypot(end.x - before.x, end.y - before.y) || 1;
  const route = [...points.slice(0, -1), between(end, before, Math.min(0.9, ARROW_LENGTH / length))];
  const bends = route
    .slice(1, -1)
    .map((bend, k) => `L${at(between(bend, route[k], 0.5))}Q${at(bend)} ${at(between(bend, route[k + 2], 0.5))}`);
  return `M${at(route[0])}${bends.join("")}L${at(route[route.length - 1])}`;
}

function drawing(title: string, nodes: readonly FlowNode[], links: readonly Link[], direction: "LR" | "TB"): Html {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: direction, nodesep: 20, edgesep: 14, ranksep: 36, marginx: 6, marginy: 6 });
  const fed = new Set(links.filter(({ source }) => nodes[source].kind === "feed").map(({ target }) => target));
  const selling = new Set(links.filter(({ target }) => nodes[target].kind === "product").map(({ source }) => source));
  links.forEach(({ source, target, name = "", label }, k) => {
    for (const end of [source, target]) {
      const { name, kind } = nodes[end];
      graph.setNode(String(end), { width: widthOf(name) + 18, height: kind === "unit" ? 58 : 30 });
    }
    const box = { width: 4 + Math.max(widthOf(name), widthOf(label)), height: 30, labelpos: "c" };
    // One unit's products and the next one's feeds would cross, so they get a column between the two.
    const minlen = selling.has(source) && fed.has(target) ? 2 : 1;
    graph.setEdge(String(source), String(target), { ...box, minlen }, String(k));
  });
  layout(graph);

  const largest = Math.max(...links.map(({ value }) => value));
  const routes = links.map(({ source, target }, k) => graph.edge(String(source), String(target), String(k)));
  const pipes = links.map(({ source, target, value, text }, k) => {
    // By the square root, so that a large recycle does not hide the feeds.
    const width = (1.2 + 6 * Math.sqrt(value / largest)).toFixed(1);
    return html`<path class="pipe${value === 0 && " idle"}" d="${curve(routes[k].points)}" stroke-width="${width}" marker-end="url(#arrow-${direction})"><title>${nodes[source].name} → ${nodes[target].name}: ${text}</title></path>`;
  });
  const labels = links.map(({ name = "", label }, k) => {
    const { x, y, width, height } = routes[k];
    return html`<g class="stream" transform="translate(${at({ x, y })})"><rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" rx="5"/><text y="-3">${shortened(name, LONGEST_LABEL)}</text><text class="flow" y="${name ? 11 : 4}">${label}</text></g>`;
  });
  const boxes = graph.nodes().map((id: string) => {
    const { x, y, width, height } = graph.node(id);
    const { name, kind } = nodes[Number(id)];
    return html`<g class="${kind}" transform="translate(${at({ x, y })})"><title>${name}</title><rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" rx="${kind === "unit" ? 7 : 15}"/><text y="4.5">${shortened(name, LONGEST_LABEL)}</text></g>`;
  });
  const { width, height } = graph.graph();
  return html`<svg class="flowsheet ${direction === "LR" ? "wide" : "narrow"}" viewBox="0 0 ${width} ${height}" style="max-width:${Math.ceil(1.15 * width)}px;min-width:${Math.ceil(0.5 * width)}px" role="img" aria-label="${title}">
<marker id="arrow-${direction}" markerUnits="userSpaceOnUse" markerWidth="12" markerHeight="14" refX="3" refY="7" orient="auto"><path d="M0 0L12 7L0 14z"/></marker>
${pipes}${labels}${boxes}</svg>`;
}

/** Laid out twice: across for a wide window, and downwards for a narrow one. */
export function flowsheet(title: string, nodes: readonly FlowNode[], links: readonly Link[]): Html {
  return html`<div class="scroll">${drawing(title, nodes, links, "LR")}${drawing(title, nodes, links, "TB")}</div>`;
}
