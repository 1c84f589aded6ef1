import { Model, math } from "@stepbound/solver";

const model: Model = new Model("field");
const fence = model.parameter("fence", 20);
const width = model.variable("width", { lower: 0, upper: 4, start: 1, unit: "m" });
const length = model.variable("length", { lower: 0, start: 1, unit: "m" });
model.constraint("perimeter", math`2 * (${width} + ${length}) <= ${fence}`, { unit: "m" });
model.maximize(math`${width} * ${length}`, { unit: "m2" });
model.case("long", { description: "More fence", set: { fence: 30 } });
console.log("What a model prints stays out of the JSON.");

export default model;
