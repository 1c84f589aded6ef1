export { slqp } from "./slqp.js";
