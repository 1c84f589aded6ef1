import { serveIntegers } from "../dist/index.js";

serveIntegers(({ cost }, { onPoint }) => {
  onPoint(Float64Array.of(1));
  if (cost[0] < 0) for (;;);
  return { status: "infeasible", message: "there" };
});
