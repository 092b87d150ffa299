import { expect, test } from "vitest";
import { parse } from "../../formats/parse.js";
import { allocate } from "../../solver/plan/allocate.js";
import { refusal, told } from "./estate.js";

const NAMES = ["Tea: green", "Jam", "Egg", "Ham"];
const file = (type, body, extra = "") =>
  `# TITLE: \n# DATA TYPE: ${type}\n# NUMBER ALTERNATIVES: 4\n${NAMES.map((name, at) => `# ALTERNATIVE NAME ${at + 1}: ${name}\n`).join("")}${extra}${body}\n`;
const categories = (...names) =>
  `# NUMBER CATEGORIES: ${names.length}\n${names.map((name, at) => `# CATEGORY NAME ${at + 1}: ${name}\n`).join("")}`;

test.each([
  ["soc", "3,1,4,2", [2, 0, 3, 1]],
  ["soi", "3, 1", [2, 0, 3, 0]],
  ["toc", "3,1,{2, 4}", [2, 0, 3, 0]],
  ["toi", "{1,2},4", [2, 2, 0, 1]],
])("in %s, an item is worth the number of items below it, as a notice says", (type, order, row) => {
  expect(told(parse(file(type, `2: ${order}`)))).toEqual({
    instance: { agents: ["Voter 1", "Voter 2"], items: NAMES, valuations: [row, row] },
    notices: [expect.stringContaining("the number of items ranked below it")],
  });
});

test("in cat, an item that is left out or marked as a conflict is forbidden", () => {
  const body = "1: {1,2},{},3,4\n1: {},{1},{},{2,4}\n1: 1,{},{},{2,3,4}";
  const { instance, notices } = parse(file("cat", body, categories("Yes", "Conflict", "Maybe", "No")));
  expect(instance.valuations.map(String)).toEqual(["2,2,1,0", "0,0,0,0", "2,0,0,0"]);
  expect(instance.forbidden).toEqual({ "Voter 2": ["Tea: green", "Egg"] });
  expect(notices).toEqual([
    expect.stringContaining('"Yes" is 2, "Maybe" is 1 and "No" is 0'),
    expect.stringContaining("2 such pairs"),
  ]);
});

test("alternatives that share a name stay apart", () => {
  expect(parse(file("soi", "1: 1").replace("Ham", "Jam")).instance.items).toContain("Jam (4)");
});

test.each([
  [file("wmd", "1,2,3"), 'data type "wmd" is not supported'],
  [file("soi", "1: 5"), "Line 8 names alternative 5"],
  [file("toi", "1: 1,{2,1}"), "Line 8 names alternative 1 twice"],
  [file("toi", "1: 1,{2,3"), "Line 8: "],
  [file("soc", "1: 1,2"), "Line 8 leaves out items"],
  [file("soi", "1: 1", "# NUMBER VOTERS: 3\n"), "NUMBER VOTERS is 3, but the lines hold 1 voter"],
  [file("cat", "1: 1,2", categories("Yes", "Maybe", "No")), "one for each of the 3 categories"],
  [file("soi", ""), "no preferences"],
  ["# DATA TYPE: soc\n1: 1", "NUMBER ALTERNATIVES"],
])("a damaged file is refused with the cause (%#)", (text, message) => {
  expect(refusal(() => parse(text))).toContain(message);
});

test("a file that numbers its alternatives from 0 is refused, even if no voter names that one", () => {
  const shifted = file("soi", "1: 1,2").replace(/NAME (\d)/g, (_, number) => `NAME ${number - 1}`);
  expect(refusal(() => parse(shifted))).toContain("invalid_file: The header names an alternative 0");
});

test("in cat, an item that nobody lists is worth 0 and allowed to everybody", () => {
  const { instance, notices } = parse(file("cat", "1: 1,{2,3}\n1: 2,1", categories("Yes", "No")));
  expect(instance.forbidden).toEqual({ "Voter 2": ["Egg"] });
  expect(notices).toContainEqual(expect.stringContaining('No voter lists "Ham"'));
  expect(allocate(instance).fairness).toMatchObject({ complete: true, feasible: true });
});

test.each([
  ["soc", "3,1,4,2", "", [2, 4, 1, 3]],
  ["toi", "{1,2},4", "", [1, 1, 0, 2]],
  ["cat", "{1,2},{},{3,4}", categories("Yes", "Conflict", "No"), [1, 1, 2, 2]],
])("with the meaning rank, %s keeps its ranks", (type, order, extra, row) => {
  const { instance } = parse(file(type, `1: ${order}`, extra), { meaning: "rank" });
  expect(instance).toEqual({ agents: ["Voter 1"], items: NAMES, valuations: [row], meaning: "rank" });
});

test("preferences are not read as costs", () => {
  expect(refusal(() => parse(file("soi", "1: 1"), { meaning: "cost" }))).toContain("invalid_option");
});
