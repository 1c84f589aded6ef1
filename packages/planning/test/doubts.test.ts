import { solve } from "@stepbound/solver";
import { expect, test } from "vitest";
import { compile, planned } from "./fixtures.js";

const works = (max: string, limit: string) => ({
  components: `name,cost,lot,max\na,50,10,${max}`,
  products: "name,price\ng,60\nadd,0",
  yields: "unit,mode,stream,side,yield\nu,m,a,in,1\nu,m,g,out,1\nu,m,add,out,0.001",
  limits: `name,of,min,max\ncap,add.in,${limit}`,
});

test.each([
  ["limits the plan", ",190"],
  ["is in the conflict", "100,190"],
])("a lot with no max is refused if its stand-in %s", async (_, limit) => {
  const compiled = await compile(works("", limit));
  const held = await solve(compiled.problem);
  const refusal = /row 2.*a lot needs a max.*write one/;
  await expect(compiled.explain(held, solve)).rejects.toThrow(refusal);
  expect(() => compiled.plan(held)).toThrow(refusal);
  expect(() => compiled.limitsOf(held)).toThrow(refusal);
  const { result } = await planned(works("1e6", limit), {}, { explain: true });
  expect([result.status, result.objective]).toEqual(["optimal", expect.closeTo(1.9e6, 2)]);
});

const PLAIN = "name,cost,max,ron\nA,50,1000,85\nB,80,600,100";

test.each([
  ["a scale in a title", `All volumes in thousands of barrels,,,\n${PLAIN}`, /row 1.*its scale is not applied/],
  ["a subtotal among the rows", `${PLAIN}\nPool,61.25,1600,90.6\nC,200,10,100`, /row 4.*sum up the rows above/],
  ["a dash for a max", `${PLAIN}\nC,60,-,100`, /row 4.*a dash is read as no limit/],
])("%s gets a note", async (_, components, note) => {
  const products = "name,price,max,ron min\nG,75,2000,91";
  expect((await compile({ components, products })).notes).toEqual([expect.stringMatching(note)]);
  expect((await compile({ components: PLAIN, products })).notes).toEqual([]);
});
