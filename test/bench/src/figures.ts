export const round = (value: number): number => Number(value.toPrecision(3));

export const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

export const geometricMean = (values: readonly number[]): number => Math.exp(mean(values.map(Math.log)));

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function timed<Value>(action: () => Promise<Value>): Promise<Value & { seconds: number }> {
  const began = performance.now();
  return { ...(await action()), seconds: (performance.now() - began) / 1000 };
}

export async function repeat<Value>(count: number, action: () => Promise<Value>): Promise<Value[]> {
  const values: Value[] = [];
  while (values.length < count) values.push(await action());
  return values;
}

export const medianSeconds = (runs: readonly { seconds: number }[]): number => median(runs.map((run) => run.seconds));

/** Prints a row of a Markdown table at once, since the next may take minutes. */
export function tableWriter(): (row: Record<string, string | number>) => void {
  const print = (cells: unknown[]): void => console.log(`| ${cells.join(" | ")} |`);
  let hasHeader = false;
  return (row) => {
    if (!hasHeader) for (const cells of [Object.keys(row), Object.keys(row).fill("---")]) print(cells);
    hasHeader = true;
    print(Object.values(row).map((cell) => (Number.isNaN(cell) ? "-" : cell)));
  };
}

/** A figure means nothing if the answer behind it is wrong. */
export function demand(isRight: boolean, fault: string): void {
  if (isRight) return;
  console.error(`Wrong: ${fault}`);
  process.exitCode = 1;
}
