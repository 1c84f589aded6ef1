import { Model, math, type Result, type SolveOptions, solve } from "@stepbound/solver";

const model = new Model("disc");
const x = model.variable("x", { start: 2 });
const y = model.variable("y", { start: 1 });
model.constraint("disc", math`${x}^2 + ${y}^2 <= 2`);
model.maximize(math`${x} + ${y}`);

const options: SolveOptions = { starts: 2, timeLimit: 60 };
const result: Result = await solve(model, options);
console.log(JSON.stringify(result));

// @ts-expect-error This would pass if the types had come through as `any`.
export const misspelt: Result["status"] = "optimum";
