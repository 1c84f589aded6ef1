// The closed cylindrical tank that holds a given volume with the least steel, under a low roof.
//   stepbound solve examples/tank.ts --set volume=80
import { Model, math } from "@stepbound/solver";

const model = new Model("tank");
const volume = model.parameter("volume", 50);
const radius = model.variable("radius", { lower: 0.1, start: 1, unit: "m" });
const height = model.variable("height", { lower: 0.1, upper: 3.5, unit: "m" });
model.constraint("holds", math`${Math.PI} * ${radius}^2 * ${height} >= ${volume}`, { unit: "m³" });
model.minimize(math`2 * ${Math.PI} * ${radius} * (${radius} + ${height})`, { unit: "m²" });
model.case("outdoors", { description: "no roof above it", set: { "height.upper": Infinity } });

export default model;
