// Least squares: fits the yield curve of the plant's case H to the base case's quadratic on 4 ≤ ratio ≤ 12, as Manzo
// Chardome's thesis did. Many sets of coefficients fit about equally well, so expect a closer fit than the thesis's
// (1.6388, −0.1394, 0.6052, −1.1736, 0.11), and not its digits.
//   stepbound solve examples/yield-fit.ts
import { Model, math, sum } from "@stepbound/solver";

const model = new Model("yield fit");
const coefficient = (name: string) => model.variable(name, { lower: -5, upper: 5 });
const [constant, linear, root, exponential] = ["constant", "linear", "root", "exponential"].map(coefficient);
const decay = model.variable("decay", { lower: 0.01, upper: 1, start: 0.1 });

const ratios = Array.from({ length: 33 }, (_, k) => 4 + k / 4);
const squaredErrors = ratios.map((ratio) => {
  const quadratic = 1.12 + 0.132 * ratio - 0.0067 * ratio ** 2;
  const curve = math`${constant} + ${linear} * ${ratio} + ${root} * sqrt(${ratio}) + ${exponential} * exp(-${decay} * ${ratio})`;
  return math`(${curve} - ${quadratic})^2`;
});
model.minimize(sum(squaredErrors));

export default model;
