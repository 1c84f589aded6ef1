// The entry of the thread that solves long MILPs.
import { serveIntegers } from "@stepbound/lp";
import { solveUnchecked } from "./solve.js";

serveIntegers(solveUnchecked);
