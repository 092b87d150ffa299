import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { itemsOf } from "../../support/generators.js";
import { dice, instancesOf, withQuotas } from "../../support/instances.js";
import { range } from "../../support/oracle.js";
import { allAllocations, keepsRules, modelOf } from "../../support/rules-oracle.js";

/** What a person would do to the instance, on reading one piece of advice. */
function follow(instance, { name, value, of, entry }) {
  const [field, ...path] = name.split(".");
  const end = path.at(-1);
  const own = field === "loads" ? "agents" : "items";
  if (name === "mayClose") {
    const { supply } = modelOf(instance);
    instance.quotas ??= {};
    for (const [item, { min, seated }] of supply.entries())
      if (seated) instance.quotas[`runs ${item}`] = { items: [item], min, orNone: true };
    for (const limits of [instance.seats, ...Object.values(instance.seats.items ?? {})]) delete limits.min;
    return;
  }
  instance[field] ??= {};
  const rule = instance[field];
  if (field === "forbidden" || field === "assigned") rule[of] = rule[of].filter((item) => item !== entry);
  else if (field === "copies") rule[of] = value;
  else if (name === "categories.caps") rule[of].caps[entry] = value;
  else if (field === "categories" || field === "quotas") rule[of][end] = value;
  else if (of !== undefined) rule[own][of][end] = value;
  else if (path.length === 1) rule[end] = value;
  else
    for (const limits of Object.values(rule[own]))
      if (limits[end] !== undefined) limits[end] = Math[end](limits[end], value);
}

function refusalOf(instance, options) {
  try {
    allocate(instance, options);
  } catch (error) {
    if (error.code === "infeasible") return error;
    if (error.code !== "unsupported") throw error;
  }
}

/** Each remedy is one or more changes, with the clause on what it costs. */
function remediesIn({ message, parts = [] }) {
  const advice = parts.filter(({ kind }) => kind === "advice");
  if (message.includes("No one change")) return [[advice, / Then (.*)/.exec(message)?.[1]]];
  const costs = [...message.matchAll(/ (?:Then|With the \w+,) ([^.]*)\./g)];
  return advice.map((one, at) => [[one], costs[at]?.[1]]);
}

/** Rules that are often too tight. */
function* tightInstances(count) {
  for (const kind of ["rules", "weights and rules", "categories"]) {
    for (const [drawn, seed] of instancesOf(kind, kind === "categories" ? count / 4 : count, { agents: 5, items: 4 })) {
      const d = dice(seed + 7);
      const [n, m] = [drawn.valuations.length, drawn.valuations[0].length];
      const instance = d.chance(0.5) ? withQuotas(drawn, seed) : drawn;
      if (m > 0 && d.chance(0.15))
        instance.assigned = Object.fromEntries(d.some(n, 0.5).map((agent) => [agent, d.some(m, 0.4)]));
      if (d.chance(0.15)) instance.forbidden = Object.fromEntries(range(n).map((agent) => [agent, d.some(m, 0.5)]));
      if (d.chance(0.1))
        instance.loads = {
          agents: Object.fromEntries(range(n).map((agent) => [agent, d.pick([{ max: 0 }, { max: 1 }, { min: 2 }])])),
        };
      yield [instance, { seed: d.chance(0.5) ? seed : undefined, method: d.chance(0.2) ? "lottery" : "auto" }];
    }
  }
}

/** For a cost that counts: the fewest agents or items that pass their old limit, over all allocations. */
function fewestAffected(before, all, { name, of }) {
  const [field, end] = [name.split(".")[0], name.split(".").at(-1)];
  const passes = (count, limits) =>
    (count > limits.max && end !== "min") || (count < limits.min && (end === "min" || !limits.seated));
  const affected = (bundles) => {
    if (field === "loads")
      return bundles.filter(
        ({ length }, agent) => length > before.loads[agent].max || length < before.loads[agent].min,
      );
    if (field === "categories") {
      const { items, caps } = before.categories[before.categoryNames.indexOf(of)];
      return bundles.filter((bundle, agent) => bundle.filter((item) => items.has(item)).length > caps[agent]);
    }
    const given = (item) => bundles.flat().filter((other) => other === item).length;
    return before.supply.filter((limits, item) =>
      name === "mayClose" ? given(item) === 0 : passes(given(item), limits),
    );
  };
  return Math.min(...all.map((bundles) => affected(bundles).length));
}

test("every remedy, followed word for word, lets the rules be met, goes no further than it must, and costs what it says", () => {
  const seen = { refusals: 0, unadvised: 0, remedies: 0, several: 0, counted: 0 };
  const names = new Set();
  for (const [instance, options] of tightInstances(2_400)) {
    if (!allAllocations(modelOf(instance)).next().done) continue;
    const refusal = refusalOf(instance, options);
    if (!refusal) continue;
    const about = `${JSON.stringify(instance)}\n${refusal.message}`;
    const before = { ...modelOf(instance), categoryNames: Object.keys(instance.categories ?? {}) };
    const remedies = remediesIn(refusal);
    seen.refusals++;
    seen.unadvised += +(remedies.length === 0);
    for (const [changes, cost] of remedies) {
      const followed = (list) => {
        const copy = structuredClone(instance);
        for (const change of list) follow(copy, change);
        return copy;
      };
      const mended = followed(changes);
      const model = modelOf(mended);
      expect(allAllocations(model).next().done, about).toBe(false);
      if (seen.remedies++ % 10 === 0) expect(keepsRules(model, itemsOf(allocate(mended))), about).toBe(true);
      expect(cost, about).toBeDefined();
      for (const { name, of } of changes) names.add(of === undefined ? name : `${name} of one`);
      seen.several += +(changes.length > 1);
      const [{ name, value }] = changes;
      if (changes.length > 1) continue;
      if (typeof value === "number" && name !== "copies" && (value > 1 || name.endsWith("min"))) {
        const shy = followed([{ ...changes[0], value: value + (name.endsWith("min") ? 1 : -1) }]);
        expect(allAllocations(modelOf(shy)).next().done, about).toBe(true);
      }
      const claimed = Number(/^at least (\d+)/.exec(cost)?.[1]);
      if (claimed > 0)
        expect(fewestAffected(before, [...allAllocations(model)], changes[0]), about).toBeGreaterThanOrEqual(claimed);
      seen.counted += +(claimed > 1);
    }
  }
  expect(seen.refusals).toBeGreaterThan(2_000);
  expect(seen.unadvised).toBe(0);
  expect(Math.min(seen.several, seen.counted)).toBeGreaterThan(50);
  expect(names.size).toBeGreaterThanOrEqual(17);
});
