import type { EChartsCoreOption } from "echarts/core";
import type { HistoryChart } from "../src/chart.js";
import { formatNumber } from "../src/format.js";
import { frame, TOOLTIP, tooltip, valueAxis } from "./theme.js";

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
  const axis = valueAxis();
  const formatter = (power: number): string => (zeros && power === floor ? "0" : power === 0 ? "1" : `1e${power}`);
  return {
    ...axis,
    min: zeros ? floor : undefined,
    minInterval: 1,
    axisLabel: { ...Object(axis.axisLabel), formatter },
  };
}

export function historyOption(chart: HistoryChart): EChartsCoreOption {
  const { series, logarithmic } = chart;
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
          `Iteration ${hits[0].value[0]}`,
          hits.map(({ seriesIndex, value }) => `${series[seriesIndex].name}: ${formatNumber(value[2], 8)}`),
        ),
    },
    xAxis: { ...valueAxis(), min: 0, max: "dataMax", minInterval: 1, splitLine: { show: false } },
    yAxis: logarithmic ? powerAxis(floor, zeros) : valueAxis(),
    series: series.map(({ name, points }) => ({
      type: "line",
      name,
      data: points.map(([x, y]) => [x, height(y), y]),
      symbol: "circle",
      symbolSize: 5,
      showSymbol: points.length <= MOST_DOTS,
    })),
  };
}
