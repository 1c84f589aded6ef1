/** Fields that tell the path to an answer, and not the answer. They must stay, with their type. */
const OF_THE_PATH =
  /\.(seconds|iterations|functions|gradients|message|basis|infeasibility|optimality|optima\.\d+\.count|objectiveError|variableError|violationSum|checked|search\.bound)$/;

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/**
 * Where `now` lacks a field of `then`, or has another type or value in it. Objects may gain fields; arrays keep their
 * length and order. With `only`, no other fields' values are compared.
 */
export function differences(then, now, { tolerance = 0, only } = {}, path = "") {
  const differs = [`${path}: ${JSON.stringify(then)} is now ${JSON.stringify(now)}`.slice(0, 300)];
  if (typeOf(then) !== typeOf(now)) return differs;
  if (Array.isArray(then) && then.length !== now.length) return [`${path}: ${then.length} items are now ${now.length}`];
  if (typeof then === "object" && then !== null) {
    return Object.keys(then).flatMap((key) => differences(then[key], now[key], { tolerance, only }, `${path}.${key}`));
  }
  if (OF_THE_PATH.test(path) || (only && !only.includes(path.split(".").at(-1)))) return [];
  const isNear = typeof then === "number" && Math.abs(now - then) <= tolerance * Math.max(1, Math.abs(then));
  return then === now || isNear ? [] : differs;
}
