import type { Problem, Sparsity } from "@stepbound/model";
import { groupByKey } from "@stepbound/model/internal";

/** A sparsity pattern, read by column. */
export interface Columns {
  readonly pattern: Sparsity;
  /** Column `j` has the pattern's `entries[starts[j]]` up to `entries[starts[j + 1]]`. */
  readonly starts: Int32Array;
  readonly entries: Int32Array;
  readonly rowOf: Int32Array;
}

export function byColumn(pattern: Sparsity, columnCount: number): Columns {
  const rowOf = new Int32Array(pattern.columns.length);
  for (let row = 0; row + 1 < pattern.starts.length; row++)
    rowOf.fill(row, pattern.starts[row], pattern.starts[row + 1]);
  const { starts, members } = groupByKey(pattern.columns, columnCount);
  return { pattern, starts, entries: members, rowOf };
}

export function densePattern(rowCount: number, columnCount: number): Sparsity {
  return {
    starts: Int32Array.from({ length: rowCount + 1 }, (_, row) => row * columnCount),
    columns: new Int32Array(rowCount * columnCount).map((_, entry) => entry % columnCount),
  };
}

/** The problem's sparsity, with the objective as one more row. */
export function patternWithObjective({ sparsity, objectiveColumns, variables }: Problem): Sparsity {
  const objective = objectiveColumns ?? Int32Array.from(variables.names.keys());
  const columns = new Int32Array(sparsity.columns.length + objective.length);
  columns.set(sparsity.columns);
  columns.set(objective, sparsity.columns.length);
  return { starts: Int32Array.from([...sparsity.starts, columns.length]), columns };
}

/** Curtis, Powell and Reid's grouping: columns that share no row can be moved in one evaluation. */
export function groupColumns({ pattern, starts, entries, rowOf }: Columns, wanted: readonly number[]): number[][] {
  const groups: number[][] = [];
  const groupsInRow = new Int32Array(pattern.columns.length);
  const rowEnds = pattern.starts.slice();
  const barredFor = new Int32Array(wanted.length + 1).fill(-1);
  for (const column of wanted) {
    let group = 0;
    for (let k = starts[column]; k < starts[column + 1] && group < groups.length; k++) {
      const row = rowOf[entries[k]];
      // A row that is in every group settles the matter, which keeps dense rows from costing their square.
      if (rowEnds[row] - pattern.starts[row] === groups.length) group = groups.length;
      else for (let met = pattern.starts[row]; met < rowEnds[row]; met++) barredFor[groupsInRow[met]] = column;
    }
    while (barredFor[group] === column) group++;
    if (group === groups.length) groups.push([]);
    groups[group].push(column);
    for (let k = starts[column]; k < starts[column + 1]; k++) groupsInRow[rowEnds[rowOf[entries[k]]]++] = group;
  }
  return groups;
}
