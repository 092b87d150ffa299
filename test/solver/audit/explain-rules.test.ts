import { expect, test } from "vitest";
import { check, explain, toDot, toMermaid } from "../../../sdk/index.js";
import { expectRefusal } from "../../support/generators.js";
import { anyAllocation, dice, instancesOf } from "../../support/instances.js";
import { range } from "../../support/oracle.js";
import * as oracle from "../../support/rules-oracle.js";

const agents = ["Ana", "Bo"];
const twice = (row) => [row, row];
const held = (bundles, payments) => ({
  bundles: bundles.map((items, agent) => ({ agent: agents[agent], items, payment: payments?.[agent] })),
});
const estate = { agents, items: ["Piano", "Clock", "Vase"], valuations: twice([60, 30, 10]) };
const split = [["Clock", "Vase"], ["Piano"]];
const chores = { agents, items: ["Garden", "Bins", "Dust"], meaning: "cost", valuations: twice([12, 3, 1]) };
const projects = { agents, items: ["Bees", "Maps", "Kites"], meaning: "rank", valuations: twice([1, 2, 0]) };

test("an amount between -1 and 0 keeps its sign", () => {
  const [ana] = explain({ agents, valuations: twice([0.5, -0.6]) }, held([[0, 1], []]));
  expect(ana.text).toContain("(0 against -0.1)");
});

test("costs are told as costs, with the rule that accounts for an envy", () => {
  const [ana, bo] = explain(
    { ...chores, valuations: [chores.valuations[0], [0, 3, 1]], forbidden: { Bo: ["Garden"] } },
    held([["Garden"], ["Bins", "Dust"]]),
  );
  expect(ana.sentences).toEqual([
    "Ana gets Garden, a load that costs 12 by their own numbers.",
    "That is heavier than a fair load of 8 (an even split of everything 2 ways), but by no more than one item.",
    "Ana would find Bo's load lighter than their own (it costs 4, against 12), but only because of Garden: without it, their own would be 0, no heavier than Bo's.",
    "A rule stands in the way: Bo may not take Garden.",
  ]);
  expect(bo.sentences.at(-1)).toBe("Bo may not take Garden, so the others' typical cost stands in for their own.");
});

test("ranks are told as choices, and never as points", () => {
  const instance = { ...projects, seats: { max: 1 } };
  expect(explain(instance, held([["Maps"], ["Bees", "Kites"]])).map(({ text }) => text)).toEqual([
    "Ana gets Maps (their 2nd choice). Ana would rather have Bo's share, but only because of Bees (their 1st choice). A rule stands in the way: Bees has 1 seat, and none is free.",
    "Bo gets Bees (their 1st choice) and Kites (which they did not rank). Bo would gain nothing by swapping with anybody.",
  ]);
});

test("envy of everybody who got the same choice is told once", () => {
  const instance = {
    items: ["Bees", "Maps"],
    meaning: "rank",
    valuations: range(6).map(() => [1, 2]),
    seats: { max: 5 },
  };
  const bundles = range(6).map((agent) => ({ agent, items: [agent === 0 ? "Maps" : "Bees"] }));
  expect(explain(instance, { bundles })[0].sentences.slice(1)).toEqual([
    "Agent 0 would rather have what Agent 1, Agent 2, Agent 3 and 2 more got, but only because of Bees (their 1st choice).",
    "A rule stands in the way: Bees has 5 seats, and none is free.",
  ]);
});

test.each([
  [{ assigned: { Bo: ["Piano"] } }, "Piano is assigned to Bo"],
  [{ loads: { agents: { Bo: { max: 1 } } } }, "Bo may hold at most 1 item"],
  [{ loads: { agents: { Ana: { min: 2 } } } }, "Ana must hold at least 2 items"],
  [
    { categories: { small: { items: ["Clock", "Vase"], cap: 2, caps: { Bo: 1 } } } },
    "Bo may hold at most 1 item of the category small",
  ],
])("an envy under %j names that rule", (rules, clause) => {
  expect(explain({ ...estate, ...rules }, held(split))[0].sentences.at(-1)).toBe(
    `A rule stands in the way: ${clause}.`,
  );
});

test("a share that is not envied only because of a rule is accounted for", () => {
  const instance = { ...estate, valuations: twice([35, 30, 10]), loads: { agents: { Bo: { max: 1 } } } };
  expect(explain(instance, held(split))[1].sentences.slice(1)).toEqual([
    "That is more than their fair share of 32.5 (an even split of everything 2 ways, as far as the rules allow).",
    "Bo would gain nothing by swapping with anybody.",
    "Ana's share would be worth 40 to Bo, but within the rules it is worth 30: Bo may hold at most 1 item.",
  ]);
});

test("shares and envy follow the weights", () => {
  const [ana, bo] = explain({ ...estate, weights: { Ana: 3 } }, held(split));
  expect(ana.sentences.slice(1)).toEqual([
    "That is less than their fair share of 75 (by their weight, 75% of everything), but by no more than one item.",
    "Ana values Bo's share above their own (180 against 40, scaled from Bo's weight of 1 to their own of 3), but only because of Piano: without it, Bo's would be 0, no more than their own.",
  ]);
  expect(bo.sentences[2]).toBe("In proportion to the weights, no share looks better to Bo than their own.");
});

test("a payment is told with its payee, and what is left of it goes to the bill or comes from the cash", () => {
  const told = (cash, payments, transfers) =>
    explain({ ...estate, cash }, { ...held(split, payments), transfers }).map(({ sentences }) => sentences.slice(1));
  expect(told(0, [10, -10], [{ from: "Bo", to: "Ana", amount: 10 }])[1]).toEqual([
    "Bo pays 10 to Ana, which leaves them with 50 in all.",
    "That is exactly their fair share of 50 (an even split of everything 2 ways).",
    "Bo would gain nothing by swapping with anybody, payments included.",
  ]);
  expect(told(10.2, [15.1, -4.9], [{ from: "Bo", to: "Ana", amount: 4.9 }])[0][0]).toBe(
    "Ana receives 15.1 (4.9 from Bo and 10.2 from the money that is shared), which leaves them with 55.1 in all.",
  );
  expect(told(-2400, [-1190, -1210], [])[0].slice(0, 2)).toEqual([
    "Ana pays 1,190 towards the bill, which leaves them a cost of 1,150 in all.",
    "That is exactly a fair load of 1,150 (an even split of everything, the bill included, 2 ways).",
  ]);
  expectRefusal(() => told(0, [1, -1], [{ from: "Cy", to: "Ana", amount: 1 }]), "unknown_id", "transfers[0].from");
});

test("diagrams show weights, payments, rules, costs and choices", () => {
  const instance = { ...estate, weights: { Ana: 2 }, assigned: { Bo: ["Piano"] }, cash: 0 };
  expect(
    toDot(instance, held(split, [5, -5]))
      .split("\n")
      .slice(1, 4),
  ).toEqual([
    '  n0 [label="Ana (weight 2, receives 5)"];',
    '  n1 [label="Bo (weight 1, pays 5)"];',
    '  n0 -> n1 [label="65 (assigned)"];',
  ]);
  expect(toMermaid(chores, held([["Garden"], ["Bins", "Dust"]]))).toContain('n0 -->|"costs 8 more"| n1');
  expect(toMermaid(projects, held([["Maps"], ["Bees"]]))).toContain('n0 -->|"1st choice"| n1');
});

/** Any allocation of a seeded instance, explained. */
function* explained(kind) {
  for (const [instance, seed] of instancesOf(kind, 300)) {
    const d = dice(~seed);
    const model = oracle.modelOf(instance);
    const bundles = anyAllocation(d, model);
    const payments = kind === "cash" ? bundles.map(() => d.int(-2000, 2000) / 100) : undefined;
    const result = { bundles: bundles.map((items, agent) => ({ agent, items, payment: payments?.[agent] })) };
    yield { instance, model, bundles, payments, result, told: explain(instance, result), d };
  }
}

const NUMBER = "(-?[\\d,]*\\d(?:\\.\\d+)?)";

/** The numbers in the place of each # of a phrase, if the sentence has it. */
function numbersIn(sentence, phrase) {
  const match = new RegExp(phrase.replaceAll("#", NUMBER)).exec(sentence);
  return match?.slice(1).map((number) => Number(number.replaceAll(",", "")));
}

/** Whether a rule that an explanation names is one of the instance's. */
const isStated = ({ assigned, forbidden, loads, supply }, { categories }, { kind, agent, item, limit, category }) =>
  ({
    assigned: () => assigned[agent].includes(item),
    forbidden: () => forbidden[agent].has(item),
    "min-load": () => loads[agent].min === limit,
    "max-load": () => loads[agent].max === limit,
    cap: () => (categories[category].caps[agent] ?? categories[category].cap) === limit,
    seats: () => supply[item].max === limit,
  })[kind]();

const KINDS = ["mixed", "rules", "weights and rules", "cash"];

test.each(KINDS)("with %s, every number of an explanation is true, in its fields and in its words", (kind) => {
  let phrases = 0;
  for (const { instance, model, bundles, payments, result, told } of explained(kind)) {
    const where = JSON.stringify({ instance, result });
    const near = (got, truth, digits = 8) => expect(got, where).toBeCloseTo(truth, digits);
    const { ef1, proportional } = check(instance, result.bundles);
    expect(told.every(({ envies }) => envies.every(({ ends }) => ends))).toBe(ef1);
    expect(told.every((one) => one.proportional)).toBe(proportional);
    for (const [agent, { value, fairShare, envies, outOfReach = [], sentences }] of told.entries()) {
      const own = bundles[agent];
      const paid = (holder) => payments?.[holder] ?? 0;
      near(value, oracle.worth(model, agent, own));
      near(fairShare, oracle.fairShare(model, agent, payments));
      const says = (sentence, phrase, ...truths) => {
        for (const [place, number] of numbersIn(sentence, phrase)?.entries() ?? []) {
          expect(Math.abs(number - truths[place]), `${sentence} ${where}`).toBeLessThan(0.00501);
          phrases++;
        }
      };
      for (const sentence of sentences) {
        expect(sentence).not.toMatch(/NaN|undefined|Infinity|-0\b(?!\.)/);
        says(sentence, ", worth # to them", value);
        says(sentence, "(?:a burden of|a load that costs) #", -value);
        says(sentence, "them with # in all", value + paid(agent));
        says(sentence, "them a cost of # in all", -value - paid(agent));
        says(sentence, "fair share of #", fairShare);
        says(sentence, "fair load of #", -fairShare);
        if (/is (more|lighter) than/.test(sentence)) expect(value + paid(agent), where).toBeGreaterThan(fairShare);
        if (/is (less|heavier) than/.test(sentence)) expect(value + paid(agent), where).toBeLessThan(fairShare);
      }
      for (const { agent: holder, value: theirs, by, item, ownChore, after, rule } of envies) {
        const less = (bundle, does) => (does && item !== null ? bundle.toSpliced(bundle.indexOf(item), 1) : bundle);
        near(theirs, oracle.view(model, agent, bundles[holder]));
        near(by, oracle.envy(model, bundles, agent, holder, payments));
        near(after.own, oracle.worth(model, agent, less(own, ownChore)));
        near(after.other, oracle.view(model, agent, less(bundles[holder], !ownChore)));
        const level = (amount) => ((amount + paid(holder)) * model.weights[agent]) / model.weights[holder];
        near(
          level(after.other) - after.own - paid(agent),
          oracle.envyBeyondOne(model, bundles, agent, holder, payments),
        );
        if (rule) expect(isStated(model, instance, rule), where).toBe(true);
        for (const sentence of sentences.filter((one) => new RegExp(`Agent ${holder}'s (load l|share a)`).test(one))) {
          const sign = sentence.includes("'s load") ? -1 : 1;
          says(sentence, "\\((?:it costs )?#,? against #", sign * level(theirs), sign * (value + paid(agent)));
          says(sentence, "their own would be #", sign * (after.own + paid(agent)));
          says(sentence, "'s would be #", sign * level(after.other));
        }
      }
      for (const { agent: holder, withinRules, rule } of outOfReach) {
        near(withinRules, oracle.view(model, agent, bundles[holder]));
        expect(isStated(model, instance, rule), where).toBe(true);
      }
    }
  }
  expect(phrases).toBeGreaterThan(1500);
});

test.each(KINDS)("with %s, an explanation stays the same whatever the others' values are", (kind) => {
  for (const { instance, model, result, told, d } of explained(kind)) {
    // A forbidden chore is the exception: it can count at an estimate.
    if (model.forbidden[0].size > 0 && model.typed.flat().some((value) => value < 0 || instance.meaning === "cost"))
      continue;
    const others = range(told.length - 1).map(() => model.items.map(() => d.int(0, 9)));
    const [mine] = explain({ ...instance, valuations: [instance.valuations[0], ...others] }, result);
    expect(mine.sentences, JSON.stringify({ instance, result })).toEqual(told[0].sentences);
  }
});
