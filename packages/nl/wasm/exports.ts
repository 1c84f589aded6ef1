// Called by src/recording.ts.

export type Letter = int;

export let OPERATIONS!: BareInt32Array;
export let ARITIES!: BareInt32Array;

export declare function numberIn(bytes: BareUint8Array, start: int, end: int): f64;

export function letterOf(byte: int): Letter {
  return byte;
}

export function textOf(bytes: BareUint8Array, start: int, end: int): string {
  return String.UTF8.decodeUnsafe(bytes.at(start), end - start);
}

/** As much of a DataView as the reader uses. */
@final
@unmanaged
class View {
  getInt16(at: int, isLittleEndian: bool): int {
    const value = load<i16>(changetype<usize>(this) + at);
    return isLittleEndian ? value : bswap<i16>(value);
  }

  getInt32(at: int, isLittleEndian: bool): int {
    const value = load<i32>(changetype<usize>(this) + at);
    return isLittleEndian ? value : bswap<i32>(value);
  }

  getFloat64(at: int, isLittleEndian: bool): f64 {
    const bits = load<u64>(changetype<usize>(this) + at);
    return reinterpret<f64>(isLittleEndian ? bits : bswap<u64>(bits));
  }
}

export function viewOf(bytes: BareUint8Array): View {
  return changetype<View>(bytes);
}

/** Says whether the objective is maximized. */
export function read(
  bytes: BareUint8Array,
  position: int,
  isBinary: bool,
  isLittleEndian: bool,
  operations: BareInt32Array,
  arities: BareInt32Array,
  variableCount: int,
  rowCount: int,
  objectiveCount: int,
  nonlinearRowCount: int,
  sharedCount: int,
  jacobianCount: int,
  gradientCount: int,
): bool {
  OPERATIONS = operations;
  ARITIES = arities;
  let source: Source = new TextSource(bytes, "", position);
  if (isBinary) source = new BinarySource(bytes, "", position, isLittleEndian);
  const body = readBody(source, {
    variableCount,
    rowCount,
    objectiveCount,
    nonlinearRowCount,
    sharedCount,
    jacobianCount,
    gradientCount,
  });
  // Ordered sets add to the graph, which only the JavaScript does.
  if (body.suffixes.sosno.length > 0) unreachable();
  giveTape(layOut(body.graph, body.functions, newInt32Array(0), variableCount, variableCount, 0).tape);
  body.variables.lower.give();
  body.variables.upper.give();
  body.rows.lower.give();
  body.rows.upper.give();
  body.start.give();
  return body.isMaximized;
}
