// Writes the stored files that come from Stepbound itself. The others in stored/ are what users write.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { Model, math, toData } from "@stepbound/model";
import { writeNl } from "@stepbound/nl";
import { BIN } from "../../harness/commands.js";

const cwd = new URL("stored/", import.meta.url);
const save = (name, content) => writeFileSync(new URL(name, cwd), content);
const env = { ...process.env, STEPBOUND_CACHE: "journals" };
const stepbound = (line) => execFileSync(process.execPath, [BIN, ...line.split(" ")], { cwd, env, stdio: "pipe" });

function saveModel(model) {
  const { nl, rowNames, columnNames } = writeNl(model.compile());
  save(`${model.name}.nl`, nl);
  save(`${model.name}.row`, rowNames);
  save(`${model.name}.col`, columnNames);
  save(`${model.name}-data.json`, JSON.stringify(toData(model.compile())));
}

const field = new Model("field");
field.variable("width", { lower: 0, upper: 4, start: 1 });
field.variable("length", { lower: 0, start: 1 });
field.constraint("perimeter", math`2 * (width + length) <= 20`);
field.maximize(math`width * length`);
saveModel(field);

// A row for every function and operator, since the data holds them by number.
const functions = new Model("functions");
const most = functions.parameter("most", 9);
functions.parameter("none", Infinity);
functions.variable("x", { lower: 0, upper: most, start: most.over(20), unit: "t" });
functions.variable("y", { lower: math`-none`, start: 3, integer: true });
const unary = "sqrt exp log ln log10 sin cos tan asin acos atan sinh cosh tanh asinh atanh abs floor ceil".split(" ");
const formulas = [
  ...unary.map((name) => `${name}(x)`),
  ..."pow sum product min max atan2 remainder".split(" ").map((name) => `${name}(y, x)`),
  ..."+ - * / ^".split(" ").map((operator) => `-x ${operator} y`),
  ..."< <= = >= > !=".split(" ").map((relation) => `if(x ${relation} y, 1, 2) + if(y ${relation} 3, 4, 8)`),
  ...["and(x < 1, y < 1)", "or(x < 1, y < 1)", "not(x < 1)"].map((condition) => `if(${condition}, x, y)`),
  "acosh(y) * x^2 * 2^x",
];
for (const formula of formulas) functions.constraint(formula, math(`${formula} <= most`), { unit: "kg" });
functions.minimize(math`most * x * exp(y)`, { unit: "$" });
functions.require(math`most > 0`, "there must be room");
functions.case("roomy", { description: "More room", set: { most: 12, "x.upper": Infinity }, objectiveUnit: "k$" });
saveModel(functions);

rmSync(new URL("gasoline", cwd), { recursive: true, force: true });
stepbound("init blend gasoline");
save("plant-result.json", stepbound("solve alkylation --json"));
save("field-result.json", stepbound("solve field.ts --json"));
save("fuel-plan.json", stepbound("solve fuel --json"));
for (const out of ["study.csv", "study.xlsx"]) stepbound(`cases field.ts field-cases.csv --out ${out}`);
