import { describe, expect, test } from "vitest";
import { allocate, check, limits } from "../../../sdk/index.js";
import { allocateOnBoth, engines, expectRefusal, itemsOf, matrixOf } from "../../support/generators.js";
import { isCompleteAndEF1, range } from "../../support/oracle.js";

const methods = ["auto", "classic", "draft", "stream", "market"];
const named = {
  agents: ["Ana", "Bo"],
  items: ["Piano", "Clock"],
  valuations: [
    [1, 2],
    [3, 4],
  ],
};
const matrix = matrixOf(named.valuations);

describe.each(methods)("%s", (method) => {
  test.each([
    ["no items", { valuations: [[], []] }],
    ["no items, by name", { valuations: { Ana: {}, Bo: {} } }],
    ["no items, as a matrix", { matrix: { values: new Int32Array(0), agents: 3, items: 0, layout: "agent-major" } }],
    ["one agent", { valuations: [[1, 0, 2]] }],
    ["more agents than items", { valuations: [[1], [2], [3], [0]] }],
    [
      "an agent who values nothing",
      {
        valuations: [
          [0, 0, 0],
          [1, 2, 3],
        ],
      },
    ],
    [
      "nobody values anything",
      {
        valuations: [
          [0, 0],
          [0, -0],
        ],
      },
    ],
    ["an item that only a later agent lists", { valuations: { Ana: { Piano: 1 }, Bo: { Clock: 2, Piano: 3 } } }],
    [
      "awkward names",
      JSON.parse('{"valuations":{"__proto__":{"10":1,"constructor":2},"Zoë":{"__proto__":3},"10":{"":1}}}'),
    ],
  ])("is ordinary: %s", (_, instance) => {
    const result = allocateOnBoth(instance, { method });
    expect(isCompleteAndEF1(instance, result)).toBe(true);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  test.each(engines)("%s: a bad value is refused with its place, in every form", (engine) => {
    for (const bad of [Number.NaN, Infinity, -Infinity, 1e101, "4", null, undefined, 4n]) {
      const valuations = [
        [1, 2],
        [bad, 4],
      ];
      const forms = [
        { valuations },
        { valuations, copies: { Piano: 0 } },
        { valuations: { Ana: { Piano: 1 }, Bo: { Piano: bad } } },
      ];
      for (const layout of typeof bad === "number" ? ["item-major", "agent-major"] : []) {
        forms.push({ valuations: undefined, matrix: matrixOf(valuations, layout, Float64Array) });
      }
      for (const form of forms) {
        expectRefusal(
          () => allocate({ ...named, ...form }, { method, engine }),
          "invalid_value",
          'agent "Bo" for item "Piano"',
        );
      }
    }
  });
});

test("lists of names fix the order, and an agent without a row values nothing", () => {
  const result = allocate({ agents: ["Cy", "10", "2"], items: ["b", "a"], valuations: { 2: { a: 1 }, 10: { b: 1 } } });
  expect(result.bundles.map(({ agent }) => agent)).toEqual(["Cy", "10", "2"]);
  expect(itemsOf(result)).toEqual([[], ["b"], ["a"]]);
});

test("awkward names work as keys of every feature", () => {
  const base = '"agents":["__proto__","toString"],"items":["__proto__","10"],"valuations":[[5,1],[5,1]]';
  const solved = (feature) => itemsOf(allocate(JSON.parse(`{${base},${feature}}`)));
  expect(solved('"forbidden":{"__proto__":["__proto__"]}')).toEqual([["10"], ["__proto__"]]);
  expect(solved('"copies":{"__proto__":2,"10":0}')).toEqual([["__proto__"], ["__proto__"]]);
  expect(solved('"groups":{"__proto__":["__proto__","toString"]}')).toEqual([["__proto__", "10"]]);
});

test.each([
  [null, "invalid_instance", "The instance is null"],
  [[[1]], "invalid_instance", "The instance is a list"],
  [{}, "invalid_instance", "either valuations or matrix"],
  [{ ...named, matrix }, "invalid_instance", "not both"],
  [{ valuations: [] }, "invalid_instance", "no agents"],
  [{ valuations: {} }, "invalid_instance", "no agents"],
  [{ valuations: new Map() }, "invalid_instance", "valuations is an object, but must be"],
  [{ valuations: [1, 2] }, "invalid_instance", "valuations[0] is 1"],
  [
    { ...named, valuations: [[1, 2], [3]] },
    "invalid_instance",
    'valuations[1] (agent "Bo") has 1 value, but valuations[0] has 2',
  ],
  [{ ...named, agents: ["Ana"] }, "invalid_instance", "agents has 1 name, but there are values for 2 agents"],
  [{ ...named, agents: ["Ana", 7] }, "invalid_instance", "agents[1] is 7, but must be a string"],
  [{ ...named, agents: ["Ana", "Ana"] }, "duplicate_name", 'agents[0] and agents[1] are both "Ana"'],
  [{ ...named, items: ["x\u001b[2J", "x\u001b[2J"] }, "duplicate_name", '"x\\u001b[2J"'],
  [{ ...named, shares: [1, 2] }, "unknown_field", '"shares"'],
  [{ items: ["Piano"], valuations: { Ana: { Pianno: 1 } } }, "unknown_id", 'valuations["Ana"]: "Pianno"'],
  [{ matrix: { ...matrix, items: 3 } }, "invalid_instance", "4 values, but 2 agents × 3 items need 6"],
  [{ matrix: { ...matrix, layout: "rows" } }, "invalid_instance", 'matrix.layout is "rows"'],
  [{ matrix: { ...matrix, values: new Float32Array(4) } }, "invalid_instance", "an Int32Array or a Float64Array"],
  [{ ...named, copies: { Piano: 1.5 } }, "invalid_instance", 'copies["Piano"] is 1.5'],
  [{ ...named, copies: { Harp: 2 } }, "unknown_id", 'copies: "Harp"'],
  [{ ...named, forbidden: { Ana: [0] } }, "unknown_id", 'forbidden["Ana"]: 0 is not among the 2 items'],
  [{ ...named, budgets: { Ana: -1 } }, "invalid_value", 'budgets["Ana"] is -1'],
  [
    { ...named, synergies: [{ agent: "Bo", items: ["Piano"], bonus: -1 }] },
    "invalid_value",
    "synergies[0].bonus is -1",
  ],
  [{ ...named, categories: { a: { items: ["Piano"], cap: 1, min: 1 } } }, "unknown_field", '"min"'],
  [
    { ...named, categories: { a: { items: ["Piano", "Piano"], cap: 1 } } },
    "invalid_instance",
    'item "Piano" is twice in category "a"',
  ],
  [{ ...named, groups: { a: ["Ana"] } }, "invalid_instance", 'agent "Bo" is in no group'],
  [
    { ...named, groups: { a: ["Ana", "Bo"], b: ["Bo"] } },
    "invalid_instance",
    'agent "Bo" is in both group "a" and group "b"',
  ],
  [{ valuations: range(limits.agents + 1).fill([1]) }, "too_large", "6,001 agents"],
  [{ matrix: { ...matrix, items: 2 ** 40 } }, "too_large", "limit of 4,000,000"],
  [{ ...named, copies: { Piano: 1e15 } }, "too_large", "copies included"],
  [{ valuations: range(5000).fill([1]), copies: { 0: 1e6 } }, "too_large", "5,000,000,000 values"],
  [{ valuations: range(5000).fill([1]), copies: { 0: 1e5 }, budgets: { 0: 1 } }, "too_large", "with budgets"],
])("a bad instance is refused with its place: %#", (instance, code, message) => {
  expectRefusal(() => allocate(instance), code, message);
  expectRefusal(() => check(instance, []), code, message);
});

test.each([
  [{ method: "best" }, "invalid_option", 'method is "best", but must be one of "auto", "lottery", "classic", "draft"'],
  [{ engine: "gpu" }, "invalid_option", 'engine is "gpu"'],
  [{ trace: "yes" }, "invalid_option", 'trace is "yes"'],
  [{ methd: "auto" }, "unknown_field", '"methd"'],
  [{ order: "Piano" }, "invalid_option", 'order is "Piano"'],
  [{ order: ["Piano"] }, "invalid_option", 'order leaves out item "Clock"'],
  [{ order: ["Piano", "Piano"] }, "invalid_option", 'order repeats item "Piano"'],
  [{ order: ["Piano", "Harp"] }, "unknown_id", 'order: "Harp"'],
  [{ order: ["Piano", "Clock"], method: "draft" }, "invalid_option", "chooses its own order"],
])("bad options are refused: %j", (options, code, message) => {
  expectRefusal(() => allocate(named, options), code, message);
});
