import { Model, math } from "@stepbound/model";

export default async function reactor() {
  const model = new Model("reactor");
  model.parameter("wage", 5);
  const { conversion } = model.simulator("reactor", {
    inputs: { hours: model.variable("hours", { lower: 0.1, upper: 10, start: 1 }) },
    outputs: ["conversion"],
    run: async ({ hours }) => ({ conversion: 1 - Math.exp(-hours) }),
  });
  model.maximize(math`100 * ${conversion} - wage * hours`);
  return model;
}
