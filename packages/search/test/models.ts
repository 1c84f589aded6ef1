import { differentiate } from "@stepbound/gradients";
import { Model, math } from "@stepbound/model";

export function build(define: (model: Model) => void) {
  const model = new Model("fixture");
  define(model);
  return differentiate(model.compile());
}

/** Minima of −5 at 1, where it starts, and of −32 at −2. */
export const wells = () =>
  build((model) => {
    const x = model.variable("x", { lower: -3, upper: 3, start: 1 });
    model.minimize(math`3 * ${x}^4 + 4 * ${x}^3 - 12 * ${x}^2`);
  });

/**
 * One pool of a sour and a sweet stream, which can serve a lax market or a strict one but not both well. All sour to
 * the lax market earns 100 · (9 − 6) = 300, and is the start; the best mix for the strict one, half and half, earns
 * 100 · (15 − 10) = 500, and the lax market then adds nothing. Each market costs `fee` to enter.
 */
export const pool = (fee = 0) =>
  build((model) => {
    const sour = model.variable("sour", { lower: 0, start: 100 });
    const sweet = model.variable("sweet", { lower: 0 });
    const sulfur = model.variable("sulfur", { lower: 1, upper: 3, start: 3 });
    const lax = model.variable("lax", { lower: 0, upper: 100, start: 100 });
    const strict = model.variable("strict", { lower: 0, upper: 100 });
    model.constraint("volume", math`${sour} + ${sweet} == ${lax} + ${strict}`);
    model.constraint("quality", math`3 * ${sour} + ${sweet} == ${sulfur} * (${lax} + ${strict})`);
    model.constraint("limit", math`${sulfur} * ${strict} <= 2 * ${strict}`);
    let profit = math`9 * ${lax} + 15 * ${strict} - 6 * ${sour} - 14 * ${sweet}`;
    for (const [k, sales] of (fee > 0 ? [lax, strict] : []).entries()) {
      const open = model.variable(`open${k}`, { binary: true });
      model.constraint(`entry${k}`, math`${sales} <= 100 * ${open}`);
      profit = math`${profit} - ${fee} * ${open}`;
    }
    model.maximize(profit);
  });
