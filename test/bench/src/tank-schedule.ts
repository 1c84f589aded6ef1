import { Model, math, type Operand, type Problem, sum } from "@stepbound/solver";

const VARIABLES_A_DAY = 5;

/**
 * A tank takes sweet and sour crude, day after day, and sells what it holds under a sulphur limit, into a market that
 * softens with volume. The sulphur balance is bilinear, and the best sale is no vertex. It has about `size` variables.
 */
export function tankSchedule(size: number): Problem {
  const model = new Model("tank schedule");
  const margins: Operand[] = [];
  let held: Operand = 50;
  let heldSulphur: Operand = 1;
  for (let day = 0; day < size / VARIABLES_A_DAY; day++) {
    const sweet = model.variable(`sweet${day}`, { lower: 0, upper: 60, start: 20 });
    const sour = model.variable(`sour${day}`, { lower: 0, upper: 60, start: 20 });
    const sale = model.variable(`sale${day}`, { lower: 0, start: 40 });
    const stock = model.variable(`stock${day}`, { lower: 10, upper: 200, start: 50 });
    const sulphur = model.variable(`sulphur${day}`, { lower: 0, upper: 1.5, start: 1 });
    model.constraint(`volume${day}`, math`${stock} + ${sale} = ${held} + ${sweet} + ${sour}`);
    model.constraint(
      `quality${day}`,
      math`${sulphur} * (${stock} + ${sale}) = ${heldSulphur} * ${held} + 0.5 * ${sweet} + 3 * ${sour}`,
    );
    const [price, sweetCost, sourCost] = [
      95 + 8 * Math.sin(day / 5),
      76 + 6 * Math.sin(day / 3),
      62 + 7 * Math.cos(day / 7),
    ];
    margins.push(
      math`(${price} - 0.2 * ${sale} - 2 * ${sulphur}) * ${sale} - ${sweetCost} * ${sweet} - ${sourCost} * ${sour}`,
    );
    [held, heldSulphur] = [stock, sulphur];
  }
  model.maximize(sum(margins));
  return model.compile();
}
