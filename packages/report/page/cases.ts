import type { EChartsCoreOption } from "echarts/core";
import type { CasesChart, RegimeMap } from "../src/chart.js";
import { formatNumber, shortened } from "../src/format.js";
import { AMBER, COLOURS, frame, INK, MUTED, TOOLTIP, tooltip, valueAxis } from "./theme.js";

/** With more cases than this, dots run together and slow the page. */
const MOST_DOTS = 400;

/** Too many lines for a legend are shaded from light to dark, in the order of the sweep. */
const shade = (share: number): string => `hsl(207, 65%, ${Math.round(78 - 56 * share)}%)`;

function sweepOption(chart: CasesChart, x: NonNullable<CasesChart["axis"]>, choice: number): EChartsCoreOption {
  const { lines, changes } = chart;
  const { values } = chart.quantities[choice];
  const point = (k: number) => [x.values[k], values[k], k];
  const few = lines.length <= COLOURS.length;
  const bands = {
    silent: true,
    itemStyle: { color: AMBER, opacity: 0.16 },
    label: { color: INK, opacity: 1, fontWeight: "bold" },
    data: changes.map(({ from, to }, k) => [{ name: `${k + 1}`, xAxis: x.values[from] }, { xAxis: x.values[to] }]),
  };
  const diamonds = {
    type: "scatter",
    symbol: "diamond",
    symbolSize: few ? 12 : 7,
    z: 3,
    itemStyle: { color: AMBER, borderColor: INK, borderWidth: few ? 1 : 0, opacity: 1 },
    data: changes.map(({ from, to }) => point(values[to] === null ? from : to)),
  };
  return {
    ...frame(few && lines.length > 1),
    xAxis: { ...valueAxis(x.name), min: "dataMin", max: "dataMax", splitLine: { show: false } },
    series: [
      ...lines.map(({ name, cases }, k) => ({
        type: "line",
        name: name || "as given",
        data: cases.map(point),
        color: few ? COLOURS[k] : shade(k / lines.length),
        lineStyle: { width: few ? 2 : 1 },
        symbol: "circle",
        symbolSize: 6,
        showSymbol: values.length <= MOST_DOTS,
        markArea: lines.length === 1 ? bands : undefined,
      })),
      ...(lines.length > 1 ? [diamonds] : []),
    ],
  };
}

function stackOption({ names, quantities, changes }: CasesChart, choice: number): EChartsCoreOption {
  const changed = new Set(changes.map(({ to }) => to));
  return {
    ...frame(false),
    xAxis: {
      type: "category",
      data: names,
      axisLine: { lineStyle: { color: MUTED } },
      axisLabel: { color: MUTED, formatter: (name: string) => shortened(name, 18) },
    },
    yAxis: { ...valueAxis(), scale: false },
    series: {
      type: "bar",
      barMaxWidth: 56,
      data: quantities[choice].values.map((value, k) => ({
        value: [k, value, k],
        itemStyle: { color: changed.has(k) ? AMBER : COLOURS[0] },
      })),
    },
  };
}

export function casesOption(chart: CasesChart, choice: number): EChartsCoreOption {
  const { name, values } = chart.quantities[choice];
  const notes = new Map(chart.changes.map(({ to, text }) => [to, text]));
  type Hit = { value: number[] };
  return {
    tooltip: {
      ...TOOLTIP,
      trigger: chart.lines.length > 1 ? "item" : "axis",
      formatter: (hits: Hit | Hit[]) => {
        const k = [hits].flat()[0].value[2];
        return tooltip(chart.names[k], [`${name}: ${formatNumber(values[k], 7)}`, notes.get(k)]);
      },
    },
    yAxis: valueAxis(),
    ...(chart.axis ? sweepOption(chart, chart.axis, choice) : stackOption(chart, choice)),
  };
}

export function regimeOption({ axes, regimes }: RegimeMap, width: number): EChartsCoreOption {
  const steps = axes.map((_, axis) =>
    [...new Set(regimes.flatMap(({ points }) => points.map((point) => point[axis])))].sort((a, b) => a - b),
  );
  const places = steps.map((values) => new Map(values.map((value, k) => [value, k])));
  const [xAxis, yAxis] = axes.map((name, axis) => ({
    ...valueAxis(name),
    type: "category",
    data: steps[axis].map((value) => formatNumber(value, 4)),
    axisLabel: { color: MUTED },
    splitLine: { show: false },
  }));
  // The plot less its axes and legend, in pixels, shared out so that the cells tile it.
  const symbolSize = [(0.92 * (width - 90)) / steps[0].length, (0.92 * 315) / steps[1].length];
  return {
    ...frame(true),
    tooltip: {
      ...TOOLTIP,
      formatter: ({ seriesIndex, dataIndex }: { seriesIndex: number; dataIndex: number }) => {
        const { name, text, points } = regimes[seriesIndex];
        return tooltip(name, [...axes.map((axis, k) => `${axis} = ${formatNumber(points[dataIndex][k])}`), text]);
      },
    },
    xAxis,
    yAxis,
    series: regimes.map(({ name, points }) => ({
      type: "scatter",
      name,
      symbol: "rect",
      symbolSize,
      emphasis: { scale: false },
      data: points.map((point) => point.map((value, axis) => places[axis].get(value))),
    })),
  };
}
