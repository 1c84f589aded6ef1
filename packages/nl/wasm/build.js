import { compile } from "../../model/wasm/compile.js";

await compile(import.meta.url, [
  "source",
  "decimal",
  "text-source",
  "binary-source",
  "opcodes",
  "expressions",
  "suffixes",
  "body",
]);
