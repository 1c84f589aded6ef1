import { closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import type { Case, CaseResult, Column } from "@stepbound/cases";
import { InputError } from "@stepbound/model";
import type { OutputCell } from "@stepbound/tables";
import { onFile } from "../faults.js";
import { checkOutput } from "../write.js";
import { studyWorkbook } from "./study-workbook.js";

export interface ResultsFile {
  /** Before any row. A workbook gives the base its first row, and CSV has only the cases. */
  addBase(base: CaseResult): void;
  add(row: CaseResult): void;
  end(): void;
  /** In place of `end`: drops the draft, and leaves an earlier file as it was. */
  abandon(): void;
}

/** Excel's limit. */
const MOST_XLSX_COLUMNS = 16_384;
/** Rows are encoded in batches of about this many cells. */
const BATCH_CELLS = 10_000;

function isAscii(columns: readonly Column[], cases: Iterable<Case>): boolean {
  const isPlain = (text: string): boolean => !/\P{ASCII}/u.test(text);
  for (const { name, description = "" } of cases) if (!isPlain(name + description)) return false;
  return columns.every(({ heading }) => isPlain(heading));
}

/** The table as CSV or xlsx. It grows in a draft beside `path`, which takes its place only when whole. */
export async function openResultsFile(
  path: string,
  columns: readonly Column[],
  cases: Iterable<Case>,
  inputs: readonly string[] = [],
): Promise<ResultsFile> {
  const format = extname(path).toLowerCase();
  if (format !== ".csv" && format !== ".xlsx")
    throw new InputError(`cannot write ${path}: a table of results is a .csv or an .xlsx file`);
  if (format === ".xlsx" && columns.length > MOST_XLSX_COLUMNS) {
    throw new InputError(
      `cannot write ${path}: a sheet holds ${MOST_XLSX_COLUMNS} columns, not ${columns.length}; use .csv`,
    );
  }
  checkOutput(path, inputs);
  const { csvWriter, xlsxWriter } = await import("@stepbound/tables");
  const onDisk = <Value>(action: () => Value): Value => onFile("write", path, action);
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  // A fixed name, so that the run that follows a kill clears the draft away. A pipe is written to, not replaced.
  const draft = existing && !existing.isFile() ? target : `${target}.stepbound-draft`;
  if (draft !== target) onDisk(() => rmSync(draft, { force: true }));
  const file = onDisk(() => openSync(draft, draft === target ? "w" : "wx", existing?.mode));
  const write = (bytes: Uint8Array): void => onDisk(() => writeFileSync(file, bytes));

  const workbook = format === ".xlsx" ? studyWorkbook(columns, cases) : undefined;
  const writer = await (workbook
    ? xlsxWriter(write, workbook.options)
    : csvWriter(write, { byteOrderMark: !isAscii(columns, cases) }));
  let batch: OutputCell[][] = [columns.map(({ heading }) => heading)];
  let hasRows = false;
  let isOpen = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    onDisk(() => closeSync(file));
  };
  const abandon = (): void => {
    close();
    if (draft !== target) rmSync(draft, { force: true });
  };
  return {
    addBase(base) {
      if (workbook) batch.push(...workbook.baseRows(base));
    },
    add(row) {
      // A workbook takes its formats from the first batch, which must hold more than the header and the base.
      if (hasRows && batch.length * columns.length >= BATCH_CELLS) {
        writer.add(batch);
        batch = [];
      }
      batch.push(workbook ? workbook.row(row) : columns.map((column) => column.cell(row)));
      hasRows = true;
    },
    end() {
      writer.add(batch);
      writer.end();
      close();
      // A study stopped before its first row has nothing worth an earlier file.
      if (hasRows) onDisk(() => renameSync(draft, target));
      else abandon();
    },
    abandon,
  };
}
