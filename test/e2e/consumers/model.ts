import { Model, math } from "@stepbound/solver";

const model: Model = new Model("disc");
const x = model.variable("x", { start: 2 });
const y = model.variable("y", { start: 1 });
model.constraint("disc", math`${x}^2 + ${y}^2 <= 2`);
model.maximize(math`${x} + ${y}`);

export default model;
