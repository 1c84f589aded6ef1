import { Kernel, record, type Tape, tapeFrom } from "@stepbound/model/internal";
import { BINARY } from "./binary.js";
import { BinarySource } from "./binary-source.js";
import type { Body, Sizes } from "./body.js";
import { ARITIES, OPERATIONS } from "./opcodes.js";
import type { Source } from "./source.js";
import { numberIn } from "./text-source.js";

interface RecordedBody extends Omit<Body, "graph" | "functions" | "suffixes"> {
  readonly tape: Tape;
}

/** About what a node of the tape takes in a file. */
const BYTES_PER_NODE = 5;

/** `readBody` and `recorded` in one, through wasm/exports.ts. Gives nothing for a file that needs the JavaScript. */
export function recordedInKernel(source: Source, counts: Sizes): RecordedBody | undefined {
  const { bytes, position } = source;
  const form = source instanceof BinarySource ? [1, +source.isLittleEndian] : [0, 0];
  const { variableCount, rowCount, objectiveCount, nonlinearRowCount, sharedCount } = counts;
  const sizes = [variableCount, rowCount, objectiveCount, nonlinearRowCount, sharedCount];
  const job = (kernel: Kernel): RecordedBody => {
    const input = [bytes, position, ...form, OPERATIONS, ARITIES, ...sizes, counts.jacobianCount, counts.gradientCount];
    const isMaximized = kernel.call("read", ...input) !== 0;
    const bounds = (): Body["rows"] => ({ lower: kernel.take(), upper: kernel.take() });
    return { isMaximized, tape: tapeFrom(kernel), variables: bounds(), rows: bounds(), start: kernel.take() };
  };
  return Kernel.attempt(BINARY, bytes.length / BYTES_PER_NODE, job, {
    numberIn: (_: number, start: number, end: number) => numberIn(bytes, start, end),
  });
}

/** Makes a tape of a body's expressions. */
export function recorded({ graph, functions, suffixes, ...rest }: Body): RecordedBody {
  return { ...rest, tape: record(graph, { variableCount: rest.start.length, functions }).tape };
}
