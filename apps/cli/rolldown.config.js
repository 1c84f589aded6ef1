// Node takes about a millisecond to load each module, and the solver has well over a hundred. So the command ships as
// a few chunks, each loaded when a command first needs it.
import { readdirSync, readFileSync } from "node:fs";
import { isAbsolute, join, normalize } from "node:path";
import { defineConfig } from "rolldown";

/** Our entry points that bring dependencies of their own stay outside the bundle, as third-party code does. */
const SEPARATE = /^@stepbound\/(executor\/threads|executor-bullmq|lp-glpk|report|tables)$/;
/** But for these, which are small and which most runs would load. */
const INLINED = [
  "@borewit/text-codec",
  "leven",
  "fast-string-width",
  "fast-string-truncated-width",
  "p-limit",
  "yocto-queue",
];

const isBundled = (id) =>
  id.startsWith(".") || isAbsolute(id) || INLINED.includes(id) || (id.startsWith("@stepbound/") && !SEPARATE.test(id));

/** The licences of the inlined packages travel with their code. */
const licences = {
  name: "licences",
  generateBundle() {
    const ids = [...this.getModuleIds()].map((id) => normalize(id));
    const notices = INLINED.map((name) => {
      const part = join("node_modules", name, "/");
      const id = ids.find((each) => each.includes(part));
      const folder = id.slice(0, id.lastIndexOf(part) + part.length);
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
    });
    this.emitFile({ type: "asset", fileName: "THIRD-PARTY-LICENSES.txt", source: notices.join("\n\n") });
  },
};

/** A worker thread imports a task from the module's own URL, so the chunk that holds a task must export it. */
const exportTasks = {
  name: "export-tasks",
  transform(code, id) {
    if (/\burl: import\.meta\.url\b/.test(code))
      this.emitFile({ type: "chunk", id, preserveSignature: "allow-extension" });
  },
};

/** What bin/cached-script.js expects. Threads load their task from the other bundle. */
const asScript = {
  name: "as-script",
  resolveId(id, importer) {
    if (id === "highs") return "\0highs";
    const isTask = id === "./start-task.js" && /search.workers\.ts$/.test(importer);
    return isTask ? { id: "../dist/starts.js", external: true } : null;
  },
  // An import would be hoisted, and run by every solve.
  load: (id) => (id === "\0highs" ? 'export default () => requireLater("highs")();' : null),
  generateBundle(_, bundle) {
    const [chunk] = Object.values(bundle);
    // ASCII needs no decoding.
    chunk.code = `(function (exports, require, __filename, importModule) {${chunk.code}\n})`
      .replace("requireLater(", "require(")
      .replace(/\bimport\(/g, "importModule(")
      .replace(/[^\0-~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
  },
};

/** Each takes in all that its modules import. What no group takes is split by the commands that use it. */
const groups = [
  // What every run needs.
  { name: "shell", test: /cli.src.main\.ts$/, priority: 2 },
  // What every solve needs.
  {
    name: "solver",
    test: /(solver.dist.solve|files.dist.(read|write))\.js$|cli.src.(solve-options|warm-up|interruption|models.load-model|report.report-file|terminal.(verdict|result-tables|progress-log))\.ts$/,
    priority: 1,
  },
];

const common = { platform: "node", external: (id) => !isBundled(id) };

export default defineConfig([
  {
    ...common,
    input: { main: "src/main.ts", watchdog: "src/watchdog.ts", starts: "src/search/start-task.ts" },
    plugins: [exportTasks, licences],
    output: { dir: "dist", cleanDir: true, chunkFileNames: "[name].js", comments: false, codeSplitting: { groups } },
  },
  // A modelling tool starts the command for each solve, so that path is one script, whose bytecode is saved.
  {
    platform: "node",
    external: (id) => !isBundled(id) && !["highs", "\0highs"].includes(id),
    input: "src/ampl/main.ts",
    plugins: [asScript],
    output: {
      file: "dist/ampl.cjs",
      format: "cjs",
      strict: true,
      codeSplitting: false,
      comments: false,
      minify: { compress: false, mangle: false },
    },
  },
  // The thread for long MILPs, which lp-highs looks for beside its own code.
  {
    ...common,
    input: "../../packages/lp-highs/dist/highs-thread.js",
    output: { file: "dist/highs-thread.js", comments: false },
  },
  // On its own, or the thread that runs it would load the solver's chunk for the few lines that they share.
  {
    ...common,
    input: "node_modules/@stepbound/files/dist/module/hooks-thread.js",
    output: { file: "dist/hooks-thread.js" },
  },
]);
