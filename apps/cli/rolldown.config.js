// Node takes about a millisecond to load each module, and the solver has well over a hundred. So the command ships as
// a few chunks, each loaded when a command first needs it.
import { isAbsolute } from "node:path";
import { defineConfig } from "rolldown";

/** Our packages that bring dependencies of their own stay outside the bundle, as all third-party code does. */
const SEPARATE = ["executor", "executor-bullmq", "lp-glpk", "report", "tables"].map((name) => `@stepbound/${name}`);

const isBundled = (id) =>
  id.startsWith(".") ||
  isAbsolute(id) ||
  (id.startsWith("@stepbound/") && !SEPARATE.some((name) => `${id}/`.startsWith(`${name}/`)));

/** A worker thread imports a task from the module's own URL, so the chunk that holds a task must export it. */
const exportTasks = {
  name: "export-tasks",
  transform(code, id) {
    if (/\burl: import\.meta\.url\b/.test(code))
      this.emitFile({ type: "chunk", id, preserveSignature: "allow-extension" });
  },
};

/** Each takes in all that its modules import. What no group takes is split by the commands that use it. */
const groups = [
  // What every run needs.
  { name: "shell", test: /cli.src.main\.ts$/, priority: 2 },
  // What every solve needs.
  {
    name: "solver",
    test: /(solver.dist.solve|lp-highs.dist.index)\.js$|cli.src.(solve-options|warm-up|files|interruption|saved-result|models.load-model|report.report-file|terminal.(summary|progress-log))\.ts$/,
    priority: 1,
  },
];

export default defineConfig({
  input: { main: "src/main.ts", "module-hooks": "src/models/module-hooks.ts", watchdog: "src/watchdog.ts" },
  platform: "node",
  external: (id) => !isBundled(id),
  plugins: [exportTasks],
  output: { dir: "dist", cleanDir: true, chunkFileNames: "[name].js", codeSplitting: { groups } },
});
