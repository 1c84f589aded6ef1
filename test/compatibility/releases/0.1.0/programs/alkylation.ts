import assert from "node:assert/strict";
import { alkylation, type CaseId, cases, descriptions, profit, published, streams } from "@stepbound/alkylation";
import { solve } from "@stepbound/solver";
import { near } from "./shared.js";

const id: CaseId = "E";
const result = await solve(alkylation(), { case: id });
near(result.objective, 56421.77);
near(profit(result, cases[id].set), 56421.77);
near(published[id].pslp.profit, 56421.77, 0.01);
near(streams(result).find(({ name }) => name === "F6")?.flow, 20000);
assert.ok(descriptions.has("F6"));
assert.ok(alkylation({ soft: true }).compile().variables.names.includes("octaneShort"));
