import { conformanceChecks } from "@stepbound/lp/conformance";
import { test } from "vitest";
import { glpk } from "../src/index.js";

for (const check of conformanceChecks()) test(check.name, async () => check.run(await glpk()), 60_000);
