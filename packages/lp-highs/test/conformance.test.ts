import { conformanceChecks } from "@stepbound/lp/conformance";
import { test } from "vitest";
import { highs } from "../src/index.js";

for (const check of conformanceChecks()) test(check.name, async () => check.run(await highs()), 60_000);
