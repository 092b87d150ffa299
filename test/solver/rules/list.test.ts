import { expect, test } from "vitest";
import { allocate, check, explain } from "../../../sdk/index.js";
import { readProblem } from "../../../solver/rules/read.js";
import { withRulesRenumbered } from "../../../solver/rules/renumber.js";
import { Permutation } from "../../../solver/rules/rule.js";
import { expectRefusal } from "../../support/generators.js";
import { instancesOf, kinds, withQuotas } from "../../support/instances.js";
import { range } from "../../support/oracle.js";

const turned = (list) => [...list.slice(1), ...list.slice(0, 1)];

/** Maps and lists of ids are sets. */
function rulesOf({ rules, units, weights, budgets, synergies, groups, items }) {
  const sorted = (list) => list.toSorted((a, b) => a - b);
  return {
    ...rules,
    units: items.all().map((item) => units.copiesOf(item)),
    categories: rules.categories.map((category) => ({ ...category, items: sorted(category.items) })),
    assigned: new Map([...rules.assigned].map(([agent, list]) => [agent, sorted(list)])),
    synergies: synergies.map((synergy) => ({ ...synergy, items: sorted(synergy.items) })),
    members: groups?.members.map(sorted),
    weights,
    budgets,
  };
}

test.each(kinds)("renumbered rules are those read from the table in that order: %s", (kind) => {
  for (const [plain, seed] of instancesOf(kind, 60)) {
    const unnamed = kind === "rules" ? withQuotas(plain, seed) : plain;
    const { valuations } = unnamed;
    const [agents, items] = [valuations.length, valuations[0].length].map((count) => range(count));
    const named = JSON.parse(JSON.stringify(unnamed), function (key, value) {
      const isId = key === "agent" || (Array.isArray(this) && typeof value === "number");
      return isId ? String(value) : value;
    });
    const read = (rows, columns) =>
      readProblem({
        ...named,
        agents: rows.map(String),
        items: columns.map(String),
        valuations: rows.map((agent) => columns.map((item) => valuations[agent][item])),
      });
    const problem = read(agents, items);
    const order = { agents: new Permutation(turned(agents)), items: new Permutation(turned(items)) };
    const holders = problem.groups ? new Permutation(problem.holders.all()) : order.agents;
    const renumbered = withRulesRenumbered(problem, { ...order, holders });
    expect(rulesOf(renumbered)).toEqual(rulesOf(read(turned(agents), turned(items))));
    expect(rulesOf(problem)).toEqual(rulesOf(read(agents, items)));
  }
});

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
