import { expect, test } from "vitest";
import { Ledger } from "../../src/ledger.js";

function open() {
  const ids = [];
  const ledger = new Ledger("s", (_, id) => ids.push(id));
  for (const [ticket, job] of ["a", "b", "c"].entries()) ledger.add(ticket, job);
  return { ledger, ids };
}

test("only an unanswered job that two audits in a row miss is submitted again, and it is answered once", () => {
  const { ledger, ids } = open();
  ledger.audit(new Set());
  expect(ledger.take(0)).toBe("a");
  ledger.audit(new Set([ids[1]]));
  expect(ids).toEqual(["s-0-1", "s-1-1", "s-2-1", "s-2-2"]);
  ledger.audit(new Set());
  expect(ids).toHaveLength(4);
  expect([ledger.take(2), ledger.take(2)]).toEqual(["c", undefined]);
});

test("a job that is lost every time ends the session", () => {
  const { ledger } = open();
  for (let audits = 1; audits < 20; audits++) ledger.audit(new Set());
  expect(() => ledger.audit(new Set())).toThrow("dropped the same job 10 times");
});
