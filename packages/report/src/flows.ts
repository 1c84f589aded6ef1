import { Graph, graphlib } from "@dagrejs/dagre";
import { chart } from "./chart.js";
import type { Section } from "./document.js";
import { flowsheet, type Link } from "./flowsheet.js";
import { formatNumber, withUnit } from "./format.js";
import { type Html, html } from "./html.js";
import type { FlowDiagram, FlowNode } from "./input.js";

/** Beyond these counts a diagram is a thicket, and slow to lay out. The largest streams are kept. */
const MOST_STREAMS = { sankey: 400, flowsheet: 80 };

function linksOf({ nodes, streams, unit }: FlowDiagram): Link[] {
  const positions = new Map(nodes.map(({ id, name }, k) => [id ?? name, k]));
  const position = (id: string): number => {
    const found = positions.get(id);
    if (found === undefined) throw new RangeError(`A stream joins "${id}", which is not a node of the flow diagram.`);
    return found;
  };
  return streams.map((stream) => ({
    source: position(stream.from),
    target: position(stream.to),
    name: stream.name,
    value: Math.max(stream.amount, 0) || 0,
    text: withUnit(formatNumber(stream.amount, 4), stream.unit ?? unit),
    label: withUnit(formatNumber(stream.amount, 4), stream.unit === unit ? undefined : stream.unit),
  }));
}

function hasRecycle(links: readonly Link[]): boolean {
  const graph = new Graph();
  for (const { source, target } of links) graph.setEdge(String(source), String(target));
  return !graphlib.alg.isAcyclic(graph);
}

function sankey(nodes: readonly FlowNode[], links: Link[], drawn: Link[]): Html {
  const [inflow, outflow] = [nodes.map(() => 0), nodes.map(() => 0)];
  for (const { source, target, value } of links) {
    outflow[source] += value;
    inflow[target] += value;
  }
  const totals = nodes.map(({ name }, k) => ({ name, total: formatNumber(Math.max(inflow[k], outflow[k]), 4) }));
  const tallest = Math.max(...[inflow, outflow].map((flows) => flows.filter((flow) => flow === 0).length));
  const height = 200 + 26 * Math.min(tallest, drawn.length, 60);
  return chart("Widths are in proportion to flow", { kind: "sankey", nodes: totals, links: drawn }, height);
}

export function flowSection(diagram: FlowDiagram): Section {
  const { title, nodes, unit } = diagram;
  const all = linksOf(diagram);
  if (!all.some(({ value }) => value > 0)) return { title, body: html`<p class="note">Nothing flows.</p>` };
  const style = hasRecycle(all) ? "flowsheet" : "sankey";
  const links = style === "sankey" ? all.filter(({ value }) => value > 0) : all;
  const largest = new Set(links.toSorted((a, b) => b.value - a.value).slice(0, MOST_STREAMS[style]));
  const drawn = links.filter((link) => largest.has(link));
  return {
    title,
    note: [
      unit && `Flows are in ${unit}.`,
      drawn.length < links.length && `Only the ${drawn.length} largest of ${links.length} streams are drawn.`,
    ]
      .filter(Boolean)
      .join(" "),
    body: style === "sankey" ? sankey(nodes, links, drawn) : flowsheet(title, nodes, drawn),
  };
}
