import type { EChartsCoreOption } from "echarts/core";
import { formatNumber } from "../src/format.js";
import { type Content, html } from "../src/html.js";

export const COLOURS: readonly string[] = [
  "#1f6fb2",
  "#e08a1e",
  "#1d9a78",
  "#b4508f",
  "#6b5fc7",
  "#c9503c",
  "#4fb0d6",
  "#8a9a2b",
  "#8c6a4f",
  "#9aa5b1",
];
export const INK = "#16283a";
export const MUTED = "#5b6b7b";
export const AMBER = "#e08a1e";

export const BASE: EChartsCoreOption = {
  animation: false,
  color: [...COLOURS],
  textStyle: { fontFamily: "system-ui, sans-serif" },
};

export const TOOLTIP = { confine: true, className: "tooltip", borderColor: "#d9e0e7" } as const;

/** ECharts reads a tooltip as HTML, so every tooltip is made here. */
export function tooltip(title: string, lines: readonly Content[]): string {
  return html`<b>${title}</b>${lines.map((line) => line && html`<div>${line}</div>`)}`.markup;
}

export function valueAxis(name?: string): Record<string, unknown> {
  return {
    type: "value",
    scale: true,
    name,
    nameLocation: "middle",
    nameGap: 28,
    nameTextStyle: { color: MUTED },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: MUTED, hideOverlap: true, formatter: (value: number) => formatNumber(value, 9) },
    splitLine: { lineStyle: { color: "#edf1f5" } },
  };
}

/** The plot area and, when asked for, a legend above it. */
export function frame(legend: boolean): EChartsCoreOption {
  return {
    legend: {
      show: legend,
      type: "scroll",
      top: 0,
      right: 8,
      itemWidth: 16,
      itemHeight: 9,
      textStyle: { color: MUTED },
    },
    grid: { left: 4, right: 16, top: 30, bottom: 4, outerBoundsMode: "same", outerBoundsContain: "all" },
  };
}
