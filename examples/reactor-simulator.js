// Stands for any outside simulator: it reads its inputs from the command line and prints its outputs as JSON.
// A → B → C in a plug-flow reactor, integrated by Runge–Kutta. B is the product.
const [kelvin, minutes] = process.argv.slice(2).map(Number);
if (kelvin > 385) {
  console.error("the mixture boils");
  process.exit(1);
}

const forming = 0.3 * Math.exp(5000 * (1 / 350 - 1 / kelvin));
const decaying = 0.05 * Math.exp(9000 * (1 / 350 - 1 / kelvin));
const rates = ([a, b]) => [-forming * a, forming * a - decaying * b];
const moved = (state, slopes, time) => state.map((value, k) => value + time * slopes[k]);

// A fixed number of steps keeps the outputs smooth in the inputs, which finite differences need.
const STEPS = 400;
const dt = minutes / STEPS;
let state = [1, 0];
for (let step = 0; step < STEPS; step++) {
  const k1 = rates(state);
  const k2 = rates(moved(state, k1, dt / 2));
  const k3 = rates(moved(state, k2, dt / 2));
  const k4 = rates(moved(state, k3, dt));
  state = state.map((value, k) => value + (dt / 6) * (k1[k] + 2 * k2[k] + 2 * k3[k] + k4[k]));
}
console.log(JSON.stringify({ product: state[1], waste: 1 - state[0] - state[1] }));
