import fc from "fast-check";
import { expect, test } from "vitest";
import { plain, readJson } from "../../formats/json-syntax.js";
import { parse } from "../../formats/parse.js";
import { startReading } from "../../formats/reading.js";
import { ESTATE, refusal } from "./estate.js";

const { agents, items, valuations } = ESTATE;
const BARE = { Zoë: { Piano: 1200.5, "Café table": 30, Debt: -4 }, Bo: { "Café table": 2500, Piano: 7 } };
const read = (json, options) => parse(typeof json === "string" ? json : JSON.stringify(json), options).instance;

test.each([
  ["an instance", ESTATE],
  ["named valuations", { valuations: BARE }],
  ["named valuations with their lists", { agents, items, valuations: BARE }],
  ["bare valuations", BARE],
  ["a list for each agent", { items, valuations: { Zoë: valuations[0], Bo: valuations[1] } }],
  ["records of a wide table", Object.entries(BARE).map(([name, values]) => ({ name, ...values }))],
  [
    "records of a long table",
    agents.flatMap((agent, i) => items.map((item, j) => ({ agent, item, value: valuations[i][j] }))),
  ],
  ["rows under a header", [["", ...items], ...valuations.map((row, i) => [agents[i], ...row])]],
  ["comments and trailing commas", `// ours\n${JSON.stringify(BARE).replaceAll("}", ", /* end */ }")}`],
])("JSON with %s is read", (_, json) => {
  expect(read(json)).toEqual(ESTATE);
});

test("a bare list of rows is a matrix, and may have agents in columns", () => {
  expect(read(valuations)).toEqual({ valuations });
  expect(read({ Piano: { Ann: 1, Bo: 2 } }, { agentsIn: "columns" })).toEqual({
    agents: ["Ann", "Bo"],
    items: ["Piano"],
    valuations: [[1], [2]],
  });
});

test("constraints and a matrix pass through unchanged", () => {
  const instance = { ...ESTATE, copies: { Piano: 2 }, categories: { big: { items: ["Piano"], cap: 1 } } };
  const matrix = { values: [1, 2], agents: 1, items: 2, layout: "item-major" };
  expect(read(instance)).toEqual(instance);
  expect(read({ matrix })).toEqual({ matrix });
});

test("names keep the order of the file, whatever they mean to JavaScript", () => {
  const instance = read(
    '{"valuations": {"10": {"b": 1, "2": 2}, "__proto__": {"constructor": 3}}, "forbidden": {"__proto__": ["b"]}}',
  );
  expect(instance).toMatchObject({ agents: ["10", "__proto__"], items: ["b", "2", "constructor"] });
  expect(instance.valuations.flat()).toEqual([1, 2, 0, 0, 0, 3]);
  expect(Object.entries(instance.forbidden)).toEqual([["__proto__", ["b"]]]);
});

test("two spellings of one accent stay two names, with a notice", () => {
  expect(parse('{"Zo\\u00eb": [1], "Zoe\\u0308": [2]}').notices).toEqual([expect.stringContaining("look alike")]);
});

test.each(["agent_capacities", "item_conflicts", "weights", "item_weights"])(
  "the field %s does not pass for an agent",
  (field) => {
    expect(refusal(() => read({ ...BARE, [field]: { Bo: 1 } }))).toMatch(/^unknown_field/);
  },
);

test.each([
  ['{"Ann": {"Car": 1,\n "Car": 2}}', 'duplicate_name: Line 2, column 2: "Car" appears twice'],
  ['{"Ann": {"Car": NaN}}', 'Line 1, column 17: the JSON needs a value here, but has "NaN}}"'],
  ["{'Ann': [1]}", "a name in straight double quotes"],
  ['{"Ann": [1, 2', "a comma or ] here, but ends"],
  ['{"Ann: [1]}', "no closing quote"],
  ['{"Ann": [1]} {"Bo": [2]}', "the end of the file"],
  ['{"Ann": {"Car": "5"}}', '"Ann", "Car": "5" is not a number'],
  ['{"Ann": {"Car": null}}', '"Ann", "Car": null is not a number'],
  ["[[1, 2], [3]]", "Row 2 has 1 value, but needs 2"],
  ['{"Ann": [1], "Bo": {"Car": 1}}', "Some values are in lists and some have names"],
  ['{"items": ["Car"], "valuations": {"Ann": {"Cat": 1}}}', '"Cat" is in "valuations" but not in "items"'],
  ['{"agents": ["Ann"], "valuations": [[1], [2]]}', '"valuations" has 2 rows, but "agents" names 1'],
  ['{"valuation": [[1]]}', 'The field "valuation" is not supported'],
  ['{"agents": ["Ann"]}', 'no "valuations"'],
  ["{}", "holds no valuations"],
])("%s is refused with the place and the cause", (json, message) => {
  expect(refusal(() => read(json))).toContain(message);
});

test("the syntax agrees with JSON.parse", () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 5, stringUnit: "binary" }), (text) => {
      expect(plain(readJson(text, startReading({})))).toEqual(JSON.parse(text));
    }),
    { seed: 1, numRuns: 2_000 },
  );
});
