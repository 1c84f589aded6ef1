import type { ProcessUnit } from "./process-unit.js";

/** The variables at a solution. A `Result` is one. */
export interface PlantState {
  readonly variables: Readonly<Record<string, { readonly value: number }>>;
}

const PRODUCTS = ["F5", "F7", "F16", "F17"];
const FEEDS = ["F1", "F3", "F9", "F14", "F15"];
const BOIL_UP = ["vapor", "steamDib"];

/** Prices in dollars a unit of flow, and the weights that choose between the two objectives. */
export const economics: ProcessUnit = {
  parameters: {
    "price.F1": 25,
    "price.F3": 60,
    "price.F5": 10,
    "price.F7": 10,
    "price.F9": 12,
    "price.F14": 34,
    "price.F15": 24,
    "price.F16": 37,
    "price.F17": 10,
    "price.steam": 0.01,
    "weight.profit": 1,
    "weight.gasoline": 0,
  },
  variables: {},
  equations: {},
};

const TERMS = [
  ...PRODUCTS.map((flow) => ({ sign: 1, price: `price.${flow}`, flow })),
  ...FEEDS.map((flow) => ({ sign: -1, price: `price.${flow}`, flow })),
  ...BOIL_UP.map((flow) => ({ sign: -1, price: "price.steam", flow })),
];

const PROFIT = TERMS.map(({ sign, price, flow }) => `${sign > 0 ? "+" : "-"} ${price}*${flow}`).join(" ");

export const OBJECTIVE: string = `weight.profit*(${PROFIT}) + weight.gasoline*F16`;

/**
 * Sales less purchases, in dollars a day, whatever the objective was. A result does not hold its prices, so if any were
 * changed, give the solve's `set` or the problem's `parameters`.
 */
export function profit({ variables }: PlantState, set: Readonly<Record<string, number>> = {}): number {
  const priceOf = (name: string): number => set[name] ?? economics.parameters[name];
  return TERMS.reduce((total, { sign, price, flow }) => total + sign * priceOf(price) * variables[flow].value, 0);
}
