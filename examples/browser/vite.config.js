import { defineConfig } from "vite";

// WebAssembly may be compiled, but no string may be run as JavaScript.
// The policy is a header because a worker does not inherit one from the page's <meta>.
const headers = {
  "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data:",
};

export default defineConfig({
  base: "./",
  // A module worker can load GLPK on demand.
  worker: { format: "es" },
  server: { headers },
  preview: { headers },
});
