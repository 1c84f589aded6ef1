import type { EChartsCoreOption } from "echarts/core";
import type { HistoryChart } from "../src/chart.js";
import { formatNumber } from "../src/format.js";
import { frame, MUTED, TOOLTIP, tooltip, valueAxis } from "./theme.js";

/** Below the precision of a double, a relative error is as good as zero. */
const LOWEST_POWER = -16;

/** A longer line gets no dots, which would run together. */
const MOST_DOTS = 40;

/** The power of ten at which zero is drawn: one below every other value. */
function floorOf({ series }: HistoryChart): number {
  const least = series.flatMap(({ points }) => points).reduce((low, [, y]) => (y && y < low ? y : low), 1);
  return Math.max(LOWEST_POWER, Math.floor(Math.log10(least)) - 1);
}

function powerAxis(floor: number, zeros: boolean): Record<string, unknown> {
  const formatter = (power: number): string =>
    zeros && power === floor ? "0" : Math.abs(power) <= 2 ? `${10 ** power}` : `1e${power}`;
  return {
    ...valueAxis(),
    min: zeros ? floor : undefined,
    minInterval: 1,
    axisLabel: { color: MUTED, formatter },
  };
}

/** Where iteration 0 goes on a logarithmic axis. */
const START = -0.5;
const DECADES = [START, 0, 1, 2, 3, 4, 5, 6];

function iterationAxis(stretched: boolean): Record<string, unknown> {
  const axis = { ...valueAxis(), min: 0, max: "dataMax", minInterval: 1, splitLine: { show: false } };
  if (!stretched) return axis;
  const formatter = (power: number): string => formatNumber(power === START ? 0 : 10 ** power);
  return { ...axis, min: START, axisLabel: { color: MUTED, customValues: DECADES, formatter } };
}

export function historyOption(chart: HistoryChart): EChartsCoreOption {
  const { series, logarithmic, stretched } = chart;
  const floor = floorOf(chart);
  const height = (y: number | null) => (logarithmic && y !== null ? Math.max(floor, Math.log10(y)) : y);
  const zeros = series.some(({ points }) => points.some(([, y]) => height(y) === floor));
  return {
    ...frame(series.length > 1),
    tooltip: {
      ...TOOLTIP,
      trigger: "axis",
      formatter: (hits: { seriesIndex: number; value: number[] }[]) =>
        tooltip(
          `Iteration ${hits[0].value[3]}`,
          hits.map(({ seriesIndex, value }) => `${series[seriesIndex].name}: ${formatNumber(value[2], 8)}`),
        ),
    },
    xAxis: iterationAxis(stretched),
    yAxis: logarithmic ? powerAxis(floor, zeros) : valueAxis(),
    series: series.map(({ name, points }) => ({
      type: "line",
      name,
      data: points.map(([x, y]) => [stretched ? Math.max(START, Math.log10(x)) : x, height(y), y, x]),
      symbol: "circle",
      symbolSize: 5,
      showSymbol: points.length <= MOST_DOTS,
    })),
  };
}
