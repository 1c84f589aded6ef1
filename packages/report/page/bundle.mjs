// Bundles this folder into strings, so that the package can write a page without reading files.
import { createHash } from "node:crypto";
import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const echarts = realpathSync("node_modules/echarts");
const licences = ["NOTICE", "LICENSE", "licenses/LICENSE-d3", "../zrender/LICENSE"]
  .map((file) => readFileSync(`${echarts}/${file}`, "utf8"))
  .join("\n\n");

async function bundle(entry, options) {
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, minify: true, write: false, ...options });
  return outputFiles[0].text;
}

const script = await bundle("page/main.ts", {
  target: "es2022",
  legalComments: "eof",
  define: { "process.env.NODE_ENV": '"production"' },
  footer: { js: `/*\n${licences.replaceAll("*/", "* /").replaceAll("\r", "")}\n*/` },
});
if (/<!--|<\/script/i.test(script)) throw new Error("The bundle holds text that would break an inline script.");

const styleOf = (entry) => bundle(entry, { supported: { nesting: false } });
// No selector can hold one class on screen and another on paper.
const cards = await styleOf("page/cards.css");
const cardsIn = (medium, selector) => `@media ${medium}{${cards.replaceAll(".cards", selector)}}`;

const assets = {
  script,
  scriptHash: `sha256-${createHash("sha256").update(script).digest("base64")}`,
  style: (await styleOf("page/style.css")) + cardsIn("screen", ".stacked") + cardsIn("print", ".broad"),
};
const lines = Object.entries(assets).map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`);
writeFileSync("dist/assets.js", lines.join(""));
