import { describe, expect, test } from "vitest";
import { check } from "../../sdk/index.js";
import { errorOf, noticeWith, parsed, parsedCase, read } from "./owners-files.js";

const VALUES = {
  agents: ["Ida", "Joel"],
  items: ["A", "B"],
  valuations: [
    [5, 3],
    [4, 7],
  ],
};
const WIDE = "Name,A,B / Ida,5,3 / Joel,4,7";
const beside = (heading, first, second) => `Name,${heading},A,B / Ida,${first},5,3 / Joel,${second},4,7`;
const turned = (heading, first, second) => `Item,${heading},Ida,Joel / A,${first},5,4 / B,${second},3,7`;
const SEATS = { seats: { items: { A: { max: 2 }, B: { max: 1 } } } };
const LOADS = { loads: { agents: { Ida: { max: 2 }, Joel: { max: 1 } } } };

describe("rules in a table", () => {
  test("the cases", () => {
    expect(parsedCase("capacity-row.csv").instance).toMatchObject({
      agents: ["Ida", "Joel", "Kemi"],
      seats: { items: { Pottery: { max: 2 }, Chess: { max: 2 } } },
    });
    expect(parsedCase("max-load-column.csv").instance).toMatchObject({
      items: ["P1", "P2", "P3"],
      loads: { agents: { Ida: { max: 1 }, Joel: { max: 2 } } },
    });
    expect(parsedCase("estate-appraisal.csv")).toMatchObject({
      instance: { agents: ["Ida", "Joel"] },
      notices: noticeWith('Left out column "Appraised value"'),
    });
  });

  test.each([
    [`${WIDE} / Seats,2,1`, SEATS],
    [`${WIDE} /  / Max students:,2.0,１`, SEATS],
    [`Capacity,2,1 / ${WIDE}`, SEATS],
    [`${WIDE} / Places,unlimited,1`, SEATS],
    ...["Cap", "# of seats", "Seat limit", "Class size", "Enrollment cap"].map((name) => [
      `${WIDE} / ${name},2,1`,
      SEATS,
    ]),
    [turned("Capacity", 2, 1), SEATS],
    ["agent,item,value,capacity / Ida,A,5,2 / Ida,B,3,1 / Joel,A,4,2 / Joel,B,7,1", SEATS],
    ["agent,item,value / Ida,A,5 / Ida,B,3 / Joel,A,4 / Joel,B,7 / Capacity,A,2 / Capacity,B,1", SEATS],
    [turned("Min,Max", "1,2", ",1"), { seats: { items: { A: { min: 1, max: 2 }, B: { max: 1 } } } }],
    [`${WIDE} / Seats,1-2,`, { seats: { items: { A: { min: 1, max: 2 } } } }],
    [`${WIDE} / Reviews needed,2,1`, { seats: { items: { A: { min: 2, max: 2 }, B: { min: 1, max: 1 } } } }],
    [turned("Qty", 4, ""), { copies: { A: 4 } }],
    [beside("Capacity", 2, 1), LOADS],
    ...["max_load", "Number of papers", "Courses wanted", "How many papers can you review?"].map((name) => [
      beside(name, 2, 1),
      LOADS,
    ]),
    ["Item,Ida,Joel / A,5,4 / B,3,7 / Maximum load,2,1", LOADS],
    ["agent,item,value,quota / Ida,A,5,2 / Ida,B,3,2 / Joel,A,4,1 / Joel,B,7,1", LOADS],
    [beside("Min papers", 1, ""), { loads: { agents: { Ida: { min: 1 } } } }],
    ...["Share", "Percent share", "Ownership", "FTE"].map((name) => [
      beside(name, "75%", "1/4"),
      { weights: { Ida: 0.75, Joel: 0.25 } },
    ]),
    [turned("Conflicts", "Ida; Joel", ""), { forbidden: { Ida: ["A"], Joel: ["A"] } }],
  ])("%j", (file, rules) => {
    const { instance, notices } = parsed(file);
    expect(instance).toEqual({ ...VALUES, ...rules });
    expect(notices).toEqual(noticeWith('] to "values"'));
  });

  test("a row of numbers does not hide a table of words", () => {
    expect(read("Name,A,B / Ida,yes,no / Joel,no,maybe / Capacity,2,1")).toMatchObject({
      valuations: [
        [2, 0],
        [0, 1],
      ],
      ...SEATS,
    });
  });

  test.each([
    [`${WIDE} / Seats,2,1.5`, 'In row 4 ("Seats"), "B" has "1.5"'],
    [beside("Share", "50%", ""), '"Joel" has nothing'],
    [`${WIDE} / Seats,2,1 / Capacity,2,2`, 'Both row 4 ("Seats") and row 5 ("Capacity")'],
    [beside("Conflicts", "Z", ""), '"Z" for "Ida" is not one of the items'],
  ])("%j is refused with the place", (file, message) => {
    expect(errorOf(file).message).toContain(message);
  });
});

describe("lines that are left out", () => {
  test.each([
    turned("Est. value", '"$1,200"', "n/a"),
    turned("Price (€)", 900, 50),
    turned("Appraised value 2024", 900, 50),
    turned("Insurance valuation", 900, 50),
    `${WIDE} / Appraisal,400,900`,
    `${WIDE} / Dealer's estimate,400,900`,
    `${WIDE} / Median,4.5,5 / Count,2,2 / Average rating,4.5,5`,
    `${WIDE} / Max,5,7 / Min,4,3`,
    beside("Student ID,Age", "1001,12", "1002,13"),
    "Start time,Completion time,Status,Name,A,B / 1/2/24,1/2/24,0,Ida,5,3 / 1/2/24,1/2/24,0,Joel,4,7",
  ])("%j, with a notice", (file) => {
    expect(parsed(file)).toMatchObject({ notices: noticeWith("Left out") });
    expect(read(file)).toEqual(VALUES);
  });

  test("people and things that only sound like rules stay", () => {
    expect(read(`${WIDE} / Max,1,9`).agents).toEqual(["Ida", "Joel", "Max"]);
    expect(read(beside("Shares,Seats", "1,2", "3,4")).items).toEqual(["Shares", "Seats", "A", "B"]);
  });

  test("an heir's own estimate is no appraisal", () => {
    expect(read(turned("Kemi's estimate", 9, 5)).agents).toEqual(["Kemi's estimate", "Ida", "Joel"]);
  });

  test("descriptions are the names where nothing else is", () => {
    const file = "Description,Ida,Joel / A,5,4 / B,3,7";
    expect(read(file, parsed(file).offers[0].options)).toEqual(VALUES);
    expect(read("Description,Item,Ida,Joel / Old,A,5,4 / New,B,3,7")).toEqual(VALUES);
  });

  test("the offer keeps somebody called Price, and an item called Weight", () => {
    for (const [file, side, name] of [
      [`${WIDE} / Price,1,9`, "agents", "Price"],
      [beside("Weight", 1, 9), "items", "Weight"],
    ])
      expect(read(file, parsed(file).offers[0].options)[side]).toContain(name);
  });

  test.each([
    [`${beside("Shoe size", 38, "big")} / Teacher,?,?,?`, ["shoe size", "Teacher"]],
    [
      `${beside("Shoe size", 38, 44)} / Teacher,1,1,1`,
      ["B,Teacher"],
      {
        items: ["Shoe size", "A"],
        valuations: [
          [38, 5],
          [44, 4],
        ],
      },
    ],
    [`${WIDE} / "Oke, Ida",1,1`, ["Oke, Ida"]],
    ["Name,A,B / ,€,€ / Ida,5,3 / Joel,4,7", ["row 2"]],
    ["Name,A,B, / Ida,5,3,1 / Joel,4,7,1", ["D"]],
    ["agent,item,value / Ida,A,5 / Ida,B,3 / Ida,7,7 / Joel,A,4 / Joel,B,7", ["7"]],
  ])("the option leaves out any other from %j", (file, leaveOut, changes = {}) => {
    expect(read(file, { leaveOut })).toEqual({ ...VALUES, ...changes });
  });

  test("a name that the table lacks is refused", () => {
    for (const option of ["leaveOut", "keep"])
      expect(errorOf(WIDE, { [option]: ["Kemi"] }).message).toContain(`The option ${option} names "Kemi"`);
    expect(errorOf('{"Ida": [1]}', { leaveOut: ["Ida"] }).message).toContain("leaveOut does not apply");
  });
});

describe("JSON", () => {
  const json = (fields) => JSON.stringify({ valuations: { Ida: { A: 5, B: 3 }, Joel: { A: 4, B: 7 } }, ...fields });

  test("every field of an instance passes through", () => {
    const fields = {
      ...LOADS,
      ...SEATS,
      meaning: "cost",
      categories: { both: { items: ["A", "B"], cap: 2, caps: { Joel: 1 } } },
      assigned: { Ida: ["A"] },
      weights: { Ida: 2 },
      cash: -100,
    };
    expect(read(json(fields))).toEqual({ ...VALUES, ...fields });
  });

  test("an item may be called cash, but a field beside bare values is refused", () => {
    expect(read('{"cash": {"Ida": 5}, "seats": {"Ida": 3}}', { agentsIn: "columns" }).items).toEqual(["cash", "seats"]);
    expect(errorOf('{"Ida": {"A": 5}, "loads": {"max": 1}}').code).toBe("unknown_field");
  });

  const ONE_SEAT = { seats: { max: 1 } };
  test.each([
    [
      { agent_capacities: { Ida: 2, Joel: 1 }, item_capacities: { A: 2, B: 1 } },
      { ...LOADS, ...SEATS },
    ],
    [
      { agent_capacities: [2, 1], item_capacities: [2, 1] },
      { ...LOADS, ...SEATS },
    ],
    [
      { agent_capacities: 1, item_capacities: 2 },
      { loads: { max: 1 }, seats: { max: 2 } },
    ],
    [
      { agent_capacities: 1, item_conflicts: null },
      { loads: { max: 1 }, ...ONE_SEAT },
    ],
    [{ item_capacities: { A: 2 } }, { seats: { max: 1, items: { A: { max: 2 } } } }],
    [{ agent_conflicts: { Ida: ["B"] } }, { forbidden: { Ida: ["B"] } }],
    [
      { item_conflicts: { A: ["B"], B: ["A"] } },
      { categories: { "A or B": { items: ["A", "B"], cap: 1 } }, ...ONE_SEAT },
    ],
    [{ agent_entitlements: [2, 1] }, { weights: { Ida: 2, Joel: 1 } }],
    [
      { item_categories: { both: ["A", "B"] }, agent_category_capacities: { Ida: { both: 1 } } },
      { categories: { both: { items: ["A", "B"], cap: 2, caps: { Ida: 1 } } } },
    ],
  ])("fairpyx's %j become rules", (fields, rules) => {
    const { instance, notices } = parsed(json(fields));
    expect(instance).toEqual({ ...VALUES, ...rules });
    expect(notices).toEqual(noticeWith("fairpyx"));
    expect(check(instance, []).feasible).not.toBe(false);
  });

  test.each([
    [{ agent_capacities: 1, loads: { max: 2 } }, 'both "agent_capacities" and "loads"'],
    [{ item_capacities: [1] }, '"item_capacities" has 1 value, but needs 2'],
    [{ agent_capacities: { Ida: "two" } }, 'agent_capacities["Ida"] is "two"'],
    [{ item_weights: { A: 4 } }, '"item_weights" is not supported'],
  ])("%j is refused", (fields, message) => {
    expect(errorOf(json(fields)).message).toContain(message);
  });
});
