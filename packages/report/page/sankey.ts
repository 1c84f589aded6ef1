import type { EChartsCoreOption } from "echarts/core";
import type { SankeyChart } from "../src/chart.js";
import { shortened } from "../src/format.js";
import { COLOURS, INK, TOOLTIP, tooltip } from "./theme.js";

/** Below this width, in pixels, labels lose their totals and get shorter. */
const NARROW = 640;

/** The pixels that the gaps between nodes may take in all, so that a large network leaves room for its streams. */
const ALL_GAPS = 900;

export function sankeyOption({ nodes, links }: SankeyChart, width: number): EChartsCoreOption {
  const sources = new Set(links.map(({ source }) => source));
  const drawn = [...new Set([...sources, ...links.map(({ target }) => target)])];
  const label = ({ name, total }: SankeyChart["nodes"][number]): string =>
    width < NARROW ? shortened(name, 16) : `${shortened(name, 30)}  ${total}`;
  return {
    tooltip: {
      ...TOOLTIP,
      formatter: ({ dataType, dataIndex }: { dataType: string; dataIndex: number }) => {
        if (dataType !== "edge") return tooltip(nodes[drawn[dataIndex]].name, [nodes[drawn[dataIndex]].total]);
        const { source, target, text } = links[dataIndex];
        return tooltip(`${nodes[source].name} → ${nodes[target].name}`, [text]);
      },
    },
    series: {
      type: "sankey",
      left: 0,
      right: 0,
      top: 10,
      bottom: 10,
      nodeWidth: 14,
      nodeGap: Math.min(14, ALL_GAPS / drawn.length),
      draggable: false,
      emphasis: { focus: "adjacency" },
      lineStyle: { color: "source", opacity: 0.3 },
      label: {
        color: INK,
        fontSize: width < NARROW ? 11 : 13,
        formatter: ({ dataIndex }: { dataIndex: number }) => label(nodes[drawn[dataIndex]]),
      },
      // Nodes go by position, since a component and a product may share a name.
      data: drawn.map((node, k) => ({
        name: `node ${node}`,
        itemStyle: { color: sources.has(node) ? COLOURS[k % COLOURS.length] : INK },
        label: { position: sources.has(node) ? "right" : "left" },
      })),
      links: links.map(({ source, target, value }) => ({ source: `node ${source}`, target: `node ${target}`, value })),
    },
  };
}
