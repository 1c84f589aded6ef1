import { optimize, toResult } from "@stepbound/core";
import { differentiate } from "@stepbound/gradients";
import { glpk } from "@stepbound/lp-glpk";
import { Model, math } from "@stepbound/model";
import { pslp } from "@stepbound/strategy-pslp";

const model = new Model("disc");
const x = model.variable("x", { start: 2 });
const y = model.variable("y", { start: 1 });
model.constraint("disc", math`${x}^2 + ${y}^2 <= 2`);
model.maximize(math`${x} + ${y}`);

const problem = differentiate(model.compile());
console.log(JSON.stringify(toResult(problem, await optimize(problem, { lp: await glpk(), strategy: pslp() }))));
