import { test } from "vitest";
import { allocate, check, explain } from "../../../sdk/index.js";
import { expectRefusal } from "../../support/generators.js";

const valuations = [[1], [2]];
const bundles = [{ agent: 0, items: [0] }];

test.each([
  ["cash", (amount) => allocate({ valuations, cash: amount })],
  ['budgets["0"]', (amount) => allocate({ valuations, budgets: { 0: amount } })],
  ["synergies[0].bonus", (bonus) => allocate({ valuations, synergies: [{ agent: 0, items: [0], bonus }] })],
  ["bundles[0].payment", (payment) => check({ valuations }, [{ ...bundles[0], payment }])],
  ["transfers[0].amount", (amount) => explain({ valuations }, { bundles, transfers: [{ from: 0, to: 1, amount }] })],
])("an amount that is too large is not called infinite: %s", (place, call) => {
  const code = /^(bundles|transfers)/.test(place) ? "invalid_bundles" : "invalid_value";
  expectRefusal(() => call(1e308), code, `${place} is 1e+308, but must be within ±1e+100.`);
  expectRefusal(() => call(Infinity), code, `${place} is Infinity, but must be a finite number`);
});
