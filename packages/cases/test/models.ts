import { Model, math } from "@stepbound/solver";

/** Profit is price·x − x², so x = min(price / 2, its upper bound) and everything can be worked out by hand. */
export function stall() {
  const model = new Model("stall");
  const price = model.parameter("price", 4);
  const x = model.variable("x", { lower: 0, upper: 5, start: 1 });
  const cost = model.variable("cost", { start: 1 });
  model.constraint("costing", math`${cost} = ${x}^2`);
  model.maximize(math`${price} * ${x} - ${cost}`);
  model.case("dear", { description: "a high price", set: { price: 12 } });
  return model;
}

export async function collect(rows) {
  const all = [];
  for await (const row of rows) all.push(row);
  return all;
}
