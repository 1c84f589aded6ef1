// A reactor that another program simulates, beside algebraic rows. The program gives no derivatives, and it fails
// where the mixture boils; the solver then takes a shorter step.
//   stepbound solve examples/simulated-reactor.ts --concurrency 4
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Model, math } from "@stepbound/solver";

const program = fileURLToPath(new URL("./reactor-simulator.js", import.meta.url));

const model = new Model("simulated reactor");
const temperature = model.variable("temperature", { lower: 300, upper: 420, start: 345, unit: "K" });
const residence = model.variable("residence", { lower: 0.5, upper: 30, start: 4, unit: "min" });
const feed = model.variable("feed", { lower: 0, upper: 2, start: 1, unit: "m³/min" });

const { product, waste } = model.simulator("reactor", {
  inputs: { temperature, residence },
  outputs: ["product", "waste"],
  async run({ temperature, residence }) {
    const { stdout } = await promisify(execFile)(process.execPath, [program, String(temperature), String(residence)]);
    return JSON.parse(stdout);
  },
});

model.constraint("volume", math`${feed} * ${residence} <= 8`, { unit: "m³" });
model.constraint("waste", math`${waste} <= 0.06`);
model.maximize(math`${feed} * (100 * ${product} - 20)`, { unit: "$/min" });

export default model;
