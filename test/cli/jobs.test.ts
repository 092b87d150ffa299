// Whole jobs from the files that people have, with no preparation. The instances are written out again here, or read
// by other means, so that a misreading by the product cannot vouch for itself.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verdictOn } from "../support/rules-oracle.js";
import { divided, run } from "./command.js";

const FAIR = { breaches: [], complete: true, pairsNotEF1: 0 };
const path = (name) => `test/cases/${name}`;
const cellsOf = (name) =>
  readFileSync(path(name), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
const holdings = ({ bundles }) => Object.fromEntries(bundles.map(({ agent, items }) => [agent, items.join()]));

function tableOf(name) {
  const [[, ...items], ...rows] = cellsOf(name);
  return {
    agents: rows.map(([agent]) => agent),
    items,
    valuations: rows.map((row) => row.slice(1).map((cell) => Number(cell) || 0)),
    forbidden: Object.fromEntries(rows.map((row) => [row[0], items.filter((_, at) => row[at + 1] === "x")])),
  };
}

test.each([
  ["costs-long.csv", { Ida: "Dishes", Joel: "Laundry" }],
  ["costs-chore-header.csv", { Ida: "Dishes", Joel: "Laundry" }],
  ["ranks-long.csv", { Ida: "Bees", Joel: "Tides" }],
  ["ranks-forms.csv", { Ida: "Bees", Joel: "Tides", Kemi: "Maps" }],
  ["ranking-in-one-cell.csv", { Ida: "Bees", Joel: "Tides" }],
  // The clock is a tie, which the draw decides.
  ["estate-appraisal.csv", { Ida: "Piano,Clock", Joel: "Rug" }],
  ["max-load-column.csv", { Ida: "P1", Joel: "P2,P3" }],
  ["hotcrp-preferences.csv", { "ida@example.org": "1", "joel@example.org": "2" }],
  ["one-each-unranked.json", { Ida: "Maps", Joel: "Bees", Kemi: "Tides", Lev: "Kites" }],
])("%s needs no flag", async (name, expected) => {
  expect(holdings(await divided(path(name)))).toEqual(expected);
});

test.each([
  ["chores-envy-free.csv", [-35, -36]],
  ["chores-equal.csv", [-44, -56]],
  ["chore-only-one-can-do.json", [-180, -180]],
])("%s is shared evenly", async (name, values) => {
  const { bundles } = await divided(path(name));
  expect(bundles.map(({ value }) => value).sort((a, b) => b - a)).toEqual(values);
});

test("a workshop's papers get three reviews each, and its reviewers at most five", async () => {
  const result = await divided(path("workshop-bids.csv"), "--min-seats 3 --max-seats 3 --max-load 5");
  const instance = { ...tableOf("workshop-bids.csv"), seats: { min: 3, max: 3 }, loads: { max: 5 } };
  expect(verdictOn(instance, result)).toMatchObject({ ...FAIR, served: 20 });
});

test("a class gets one of its choices each, four to a project", async () => {
  const { bundles } = await divided(path("class-choices.csv"), "--max-load 1 --max-seats 4");
  const [, ...rows] = cellsOf("class-choices.csv");
  expect(bundles.map(({ items }) => items)).toEqual(rows.map((row) => [expect.toBeOneOf(row.slice(2))]));
  for (const { items } of bundles)
    expect(bundles.filter((other) => other.items[0] === items[0]).length).toBeLessThan(5);
});

test("a class that ranked every project is placed at the best total rank", async () => {
  const { bundles } = await divided(path("class-ranks.csv"), "--max-load 1 --max-seats 4 --goal total");
  const [header, ...rows] = cellsOf("class-ranks.csv");
  const ranks = rows.map((row) => row.slice(3).map(Number));
  const places = bundles.map(({ items }) => header.slice(3).findIndex((heading) => heading.includes(items[0])));
  // The total is the best exactly when no cycle of moves, with a spare seat as a pupil who minds nothing, lowers it.
  const gain = ranks[0].map((_, from) =>
    ranks[0].map((_, to) => {
      const moves = ranks.filter((_, pupil) => places[pupil] === from).map((row) => row[to] - row[from]);
      expect(moves.length).toBeLessThan(5);
      return Math.min(...moves, moves.length < 4 ? 0 : Infinity);
    }),
  );
  for (const via of gain.keys())
    for (const row of gain) for (const to of gain.keys()) row[to] = Math.min(row[to], row[via] + gain[via][to]);
  expect(places).not.toContain(-1);
  expect(gain.map((row, at) => row[at])).toEqual(gain.map(() => 0));
});

test("a household's chores, at most three each, leave no envy and keep Cy out of the garden", async () => {
  const result = await divided(path("house-chores.csv"), "--meaning cost --max-load 3");
  const instance = { ...tableOf("house-chores.csv"), meaning: "cost", loads: { max: 3 } };
  expect(instance.forbidden.Cy).toEqual(["Garden"]);
  expect(verdictOn(instance, result)).toMatchObject({ ...FAIR, envyFree: true });
});

test("heirlooms leave envy by default, and the report names the flag that ends it", async () => {
  expect((await run([path("heirlooms.csv")])).stdout).toContain("(--goal envy-free). Maria would be worse off");
  const result = await divided(path("heirlooms.csv"), "--goal envy-free");
  expect(verdictOn(tableOf("heirlooms.csv"), result)).toMatchObject({ ...FAIR, envyFree: true });
});

test.each(["Maria", "Tom", "Jo"])("with half for Maria, the piano for %s and cash, no heir envies", async (heir) => {
  const result = await divided(path("heirlooms.csv"), `--share Maria=50% --assign ${heir}=Piano --cash 0`);
  const instance = { ...tableOf("heirlooms.csv"), weights: { Maria: 2 }, assigned: { [heir]: ["Piano"] }, cash: 0 };
  expect(verdictOn(instance, result)).toMatchObject({ ...FAIR, envyFree: true });
});
