export { limits } from "./limits.js";
export { type InputFile, readSheets, type Sheet } from "./read-sheets.js";
export { streamXlsx, type XlsxStream } from "./stream-xlsx.js";
export type { Column, Layout, Row, Table } from "./table.js";
export { TableError } from "./table-error.js";
export { type OutputCell, type OutputSheet, writeCsv, writeXlsx } from "./write.js";
