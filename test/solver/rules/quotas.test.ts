import { expect, test } from "vitest";
import { check, explain, maximinShares } from "../../../sdk/index.js";
import { readProblem } from "../../../solver/rules/read.js";
import { expectRefusal } from "../../support/generators.js";
import { anyAllocation, dice, instancesOf, withQuotas } from "../../support/instances.js";
import { breaches, brokenQuotas, flagsOf, keepsRules, modelOf } from "../../support/rules-oracle.js";

const holdings = (bundles) => bundles.map((items, agent) => ({ agent, items }));
const held = (byAgent) => Object.entries(byAgent).map(([agent, items]) => ({ agent, items }));

function* cases(count) {
  for (const [plain, seed] of instancesOf("rules", count)) {
    const instance = withQuotas(plain, seed);
    const model = modelOf(instance);
    yield { instance, model, bundles: anyAllocation(dice(seed), model) };
  }
}

const projects = {
  agents: ["Ada", "Ben", "Cleo"],
  items: ["Kiln", "Loom", "Mill", "Nets"],
  meaning: "rank",
  valuations: [
    [1, 3, 2, 0],
    [2, 1, 0, 3],
    [3, 0, 1, 2],
  ],
  loads: { min: 1, max: 1 },
  seats: { max: 1 },
};

test("with quotas, any allocation gets the oracle's flags, and a breach names a quota that is broken", () => {
  let named = 0;
  for (const { instance, model, bundles } of cases(600)) {
    const { witnesses, ...flags } = check(instance, holdings(bundles));
    const place = JSON.stringify([instance, bundles]);
    expect(flags, place).toEqual(flagsOf(model, bundles));
    if (witnesses.feasible) expect(breaches(model, bundles), place).toContain(witnesses.feasible.kind);
    if (witnesses.feasible?.kind !== "quota") continue;
    expect(brokenQuotas(model, bundles), place).toContain(witnesses.feasible.quota);
    named++;
  }
  expect(named).toBeGreaterThan(50);
});

test("an explanation names a quota only if the swap breaks it, and names some rule whenever it does", () => {
  let named = 0;
  for (const { instance, model, bundles } of cases(4_000)) {
    if (!keepsRules(model, bundles)) continue;
    for (const [agent, { envies }] of explain(instance, { bundles: holdings(bundles) }).entries()) {
      for (const { agent: holder, rule } of envies) {
        const broken = brokenQuotas(model, bundles.with(agent, bundles[holder]).with(holder, bundles[agent]));
        if (broken.length > 0) expect(rule, JSON.stringify([instance, bundles])).toBeDefined();
        if (rule?.kind === "quota" && ++named) expect(broken).toContain(rule.quota);
      }
    }
  }
  expect(named).toBeGreaterThan(20);
});

test("two agents who may each hold the other's bundle can swap within the rules", () => {
  let swaps = 0;
  for (const { instance, model, bundles } of cases(4_000)) {
    if (bundles.length < 2 || !keepsRules(model, bundles)) continue;
    const { rules } = readProblem(instance);
    if (!rules.mayHold(0, bundles[1], 1) || !rules.mayHold(1, bundles[0], 0)) continue;
    swaps++;
    expect(keepsRules(model, [bundles[1], bundles[0], ...bundles.slice(2)]), JSON.stringify(instance)).toBe(true);
  }
  expect(swaps).toBeGreaterThan(50);
});

test("a breach says whose count it is, and what the quota asks", () => {
  const bundles = held({ Ada: ["Kiln"], Ben: ["Loom"], Cleo: ["Mill"] });
  const breach = (quota) => check({ ...projects, quotas: { Voss: quota } }, bundles).witnesses.feasible;
  expect(breach({ items: ["Kiln", "Loom"], max: 1 })).toEqual({
    kind: "quota",
    quota: "Voss",
    message: 'The quota "Voss" counts 2, but allows at most 1.',
  });
  expect(breach({ per: "item", min: 2, orNone: true })).toMatchObject({
    item: "Kiln",
    message: 'The quota "Voss" counts 1 for item "Kiln", but needs at least 2, or none.',
  });
  expect(breach({ items: ["Kiln", "Mill"], per: "agent", min: 1 })).toMatchObject({ agent: "Ben" });
});

test("somebody whose first choice stands empty is told which quota keeps it so", () => {
  const instance = { ...projects, quotas: { Voss: { items: ["Kiln", "Loom"], max: 1 } } };
  const [ada, ben] = explain(instance, { bundles: held({ Ada: ["Mill"], Ben: ["Loom"], Cleo: ["Nets"] }) });
  expect(ada.withheld).toMatchObject({ item: "Kiln", rule: { kind: "quota", quota: "Voss", count: 2, limit: 1 } });
  expect(ada.text).toContain(
    'There is room in Kiln (their 1st choice), but the quota "Voss" allows at most 1, and this would make 2.',
  );
  expect(ben.withheld).toBeUndefined();
});

test("a pupil is told what a quota does, and only a rule that bars every swap for the same choice", () => {
  const [pair, run] = [
    { agents: ["Ada", "Ben"], per: "item" },
    { per: "item", min: 2, orNone: true },
  ];
  const toldTo = (pupil, quota, places, max = 3) => {
    const valuations = Object.fromEntries(Object.keys(places).map((name) => [name, { Mill: 1, Kiln: 2 }]));
    const instance = { valuations, meaning: "rank", loads: { max: 1 }, seats: { max }, quotas: { q: quota } };
    return explain(instance, { bundles: held(places) }).find(({ agent }) => agent === pupil).text;
  };
  const [Mill, Kiln] = [["Mill"], ["Kiln"]];
  const none = { Ada: Kiln, Ben: Kiln, Cleo: Kiln };
  expect(toldTo("Ada", run, none)).toContain("but Mill runs only with 2 or more.");
  expect(toldTo("Ada", { ...run, items: Mill }, none)).toContain("but Mill runs only with 2 or more.");
  expect(toldTo("Ada", { ...run, ...pair }, none)).toContain("but Ada and Ben are kept together.");
  expect(toldTo("Ada", { ...pair, max: 1 }, { ...none, Ben: Mill })).toContain("but Ada and Ben are kept apart.");
  const full = toldTo("Di", { ...run, ...pair }, { Ada: Mill, Ben: Mill, Cleo: Mill, Di: Kiln });
  expect(full).toContain("A rule stands in the way: Mill has 3 seats, and none is free.");
});

test("a max for each agent trims another's bundle as a cap does", () => {
  const valuations = [
    [5, 5, 5, 6],
    [5, 5, 5, 0],
  ];
  const instance = { valuations, quotas: { one: { agents: [0], items: [0, 1, 2], per: "agent", max: 1 } } };
  const bundles = holdings([[3], [0, 1, 2]]);
  expect([check({ valuations }, bundles).ef1, check(instance, bundles).envyFree]).toEqual([false, true]);
  expect(explain(instance, { bundles })[0].outOfReach).toMatchObject([
    { value: 15, withinRules: 5, rule: { kind: "quota", quota: "one", limit: 1 } },
  ]);
});

test.each([
  [{}, "invalid_instance", 'quotas["q"] has neither a min nor a max'],
  [{ min: 2, max: 1 }, "invalid_instance", 'quotas["q"].min is 2, which is above its max of 1'],
  [{ max: 1.5 }, "invalid_instance", 'quotas["q"].max is 1.5, but must be a whole number'],
  [{ max: 1, per: "paper" }, "invalid_instance", 'quotas["q"].per is "paper", but must be one of "agent", "item"'],
  [{ max: 1, orNone: "yes" }, "invalid_instance", 'quotas["q"].orNone is "yes"'],
  [{ max: 1, agents: ["Ada", "Ada"] }, "invalid_instance", 'The agent "Ada" is twice in quotas["q"].agents'],
  [{ max: 1, items: ["Oven"] }, "unknown_id", 'quotas["q"].items: "Oven" is not among the 4 items'],
  [{ cap: 1 }, "unknown_field", 'quotas["q"] has an unknown field "cap"'],
])("a bad quota is refused with its place: %j", (q, code, message) => {
  expectRefusal(() => check({ ...projects, quotas: { q } }, []), code, message);
});

test("quotas past the limit are refused before any is counted", () => {
  const matrix = { values: new Int32Array(1e6), agents: 1_000, items: 1_000, layout: "item-major" };
  const quotas = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [index, { per: "item", max: 1 }]));
  expectRefusal(() => check({ matrix, quotas }, []), "too_large", "pairs in quotas are past the limit of 200,000,000");
});

test("maximin shares take a max for each agent, and refuse other quotas", () => {
  const valuations = [
    [9, 1, 1, 1],
    [9, 1, 1, 1],
  ];
  expect(maximinShares({ valuations, quotas: { q: { per: "agent", max: 2 } } })[0].low).toBe(2);
  expectRefusal(() => maximinShares({ valuations, quotas: { q: { max: 9 } } }), "unsupported", "no quota but");
});
