// The thesis starts from a rough balance around the reactor, so the start follows the feed. The balance takes 3300
// barrels of feed and 880 of make-up, and a recycle of ten times the olefins at 90% isobutane.
const F1 = 3300;
const F10 = 880;
const Y1olefin = "(1 - feed.C3 - feed.iC4 - feed.nC4)";
const F6 = `(10 * ${F1} * ${Y1olefin})`;
const F2 = `(${F6} + ${F10})`;
const F4 = `(${F2} + ${F1})`;
const ratio = `(${F2} / ${F1})`;
const isobutane = `(${F1} * feed.iC4 + 0.9 * ${F2})`;
const butane = `(${F1} * feed.nC4 + 0.1 * ${F2})`;
const Y4alkylate = `(${Y1olefin} / ${ratio})`;

type Balanced = "F1" | "F2" | "F4" | "F5" | "F6" | "F7" | "F8" | "F10" | "F6iC4" | "F6nC4";

export const start: Record<Balanced | "Y4iC4" | "Y4nC4" | "Y4alkylate" | "ratio" | "steamDib", number | string> = {
  F1,
  F2,
  F4,
  F5: `0.005 * ${F4}`,
  F6,
  F7: butane,
  F8: `${F4} * ${Y4alkylate}`,
  F10,
  F6iC4: `0.9 * ${F6}`,
  F6nC4: `0.1 * ${F6}`,
  Y4iC4: `${isobutane} / ${F4}`,
  Y4nC4: `${butane} / ${F4}`,
  Y4alkylate,
  ratio,
  steamDib: `5 * (${isobutane} + ${butane})`,
};
