import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../formats/parse.js";
import { EnvyGraphError } from "../../solver/model/errors.js";
import { refusal, told } from "./estate.js";

const agents = ["Ann", "Bo"];
const items = ["Piano", "Car"];
const valuations = [
  [5, 3],
  [2, 7],
];
const NAMED = { agents, items, valuations };
const WIDE = "name,Piano,Car\nAnn,5,3\nBo,2,7\n";
const read = (...input) => parse(...input).instance;

describe("shapes", () => {
  test.each([
    ["agents in columns", ",Ann,Bo\nPiano,5,2\nCar,3,7", { agentsIn: "columns" }, NAMED],
    ["items down the side, by their heading", "Item,Ann,Bo\nPiano,5,2\nCar,3,7", {}, NAMED],
    ["a long table", "agent,item,value\nAnn,Piano,5\nAnn,Car,3\nBo,Piano,2\nBo,Car,7", {}, NAMED],
    ["a long table without a header", "Ann,Piano,5\nAnn,Car,3\nBo,Piano,2\nBo,Car,7", {}, NAMED],
    ["a long table in German", "Wer;Was;Euro\nAnn;Piano;5\nBo;Piano;2\nAnn;Car;3\nBo;Car;7", {}, NAMED],
    [
      "a long table in another order",
      "Score,Item,Note,Person\n5,Piano,hm,Ann\n3,Car,,Ann\n2,Piano,,Bo\n7,Car,,Bo",
      {},
      NAMED,
    ],
    ["a long table with items first", "Piano,Ann,5\nPiano,Bo,2\nCar,Ann,3\nCar,Bo,7", { agentsIn: "columns" }, NAMED],
    [
      "a long table of ids",
      "user,film,rating\n9,20,5\n9,10,3\n1,20,2\n1,10,7",
      {},
      { agents: ["9", "1"], items: ["20", "10"], valuations },
    ],
    ["a bare matrix", "5,3\n2,7", {}, { valuations }],
    ["a bare matrix lined up with spaces", " 5   3\n 2   7\n", {}, { valuations }],
    ["a bare matrix under a title", "Bids\n5,3\n2,7", {}, { valuations }],
    ["a bare matrix by columns", "5\t2\n3\t7", { agentsIn: "columns" }, { valuations }],
    ["a header without names", "Piano,Car\n5,3\n2,7", {}, { items, valuations }],
    ["names without a header", "Ann,5,3\nBo,2,7", {}, { agents, valuations }],
    ["numbers as item names", "name,101,007\nAnn,5,3\nBo,2,7", {}, { ...NAMED, items: ["101", "007"] }],
    ["numbers as agent names", "id,Piano,Car\n10,5,3\n2,2,7", {}, { ...NAMED, agents: ["10", "2"] }],
    ["flats as agent names", "Flat,Piano,Car\n1A,5,3\n2B,2,7", {}, { ...NAMED, agents: ["1A", "2B"] }],
    ["names in the last column", "Piano,Car,Name\n5,3,Ann\n2,7,Bo", {}, NAMED],
    ["a data frame's index", ",name,Piano,Car\n0,Ann,5,3\n1,Bo,2,7", {}, NAMED],
    ["one item", ",Piano\nAnn,5\nBo,2", {}, { agents, items: ["Piano"], valuations: [[5], [2]] }],
    [
      "items that sound like a form's columns",
      "name,Date,Email\nAnn,5,3\nBo,2,7",
      {},
      { ...NAMED, items: ["Date", "Email"] },
    ],
  ])("%s", (_, file, options, instance) => {
    expect(read(file, options)).toEqual(instance);
  });

  test("a pair that a long table leaves out is 0, with a notice", () => {
    const { instance, notices } = parse("agent,item,value\nAnn,Piano,5\nBo,Car,7");
    expect(instance.valuations.flat()).toEqual([5, 0, 0, 7]);
    expect(notices).toEqual([expect.stringContaining("2 pairs")]);
  });

  test("an agent who filled nothing in is kept, and named in a notice", () => {
    const { instance, notices } = parse(`${WIDE}Cy,,`);
    expect(instance.valuations[2]).toEqual([0, 0]);
    expect(notices).toContain('Kept without any value: row 4 ("Cy").');
  });

  test("names stay as they were typed", () => {
    const file = 'name,__proto__,"a, ""b""\nc",12" pan\n<b>Al</b>,1,2,4\n=1+1,3,4,1';
    expect(read(file)).toMatchObject({ agents: ["<b>Al</b>", "=1+1"], items: ["__proto__", 'a, "b"\nc', '12" pan'] });
  });

  test.each(["piano", "Piano.", "Ｐｉａｎｏ"])("Piano and %s stay apart, with a notice", (other) => {
    expect(parse(`agent,item,value\nAnn,Piano,5\nBo,${other},7`).notices).toContain(
      `"Piano" and "${other}" look alike, but were read as two items.`,
    );
  });
});

describe("surveys", () => {
  test.each([
    [
      "Timestamp,Email Address,Your name,Piano,Car,Why?\n1/2/2024 10:00:01,a@x.org,Ann,5,3,I play\n1/2/2024 10:07:02,b@x.org,Bo,2,7,",
      NAMED,
    ],
    ["Timestamp,Name,Piano,Car\n1700000000,Ann,5,3\n1700000009,Bo,2,7", NAMED],
    ["Horodateur;Qui ?;Piano;Car\n01.02.2024 10:00;Ann;5;3\n01.02.2024 10:07;Bo;2;7", NAMED],
    [
      "ID,Start time,Email,Name,Who are you?,Piano,Car\n1,1/2/24 10:00,anonymous,,Ann,5,3\n2,1/2/24 10:07,anonymous,,Bo,2,7",
      NAMED,
    ],
    [
      "Timestamp,Email,Piano,Car\n1/2/2024 10:00:01,a@x.org,5,3\n1/2/2024 10:07:02,b@x.org,2,7",
      { ...NAMED, agents: ["a@x.org", "b@x.org"] },
    ],
    ["Sent,Piano,Car\n2024-02-01T10:00:01Z,5,3\n2024-02-01T10:07:02Z,2,7", { items, valuations }],
  ])("a form's own columns are left out, with a notice (%#)", (file, instance) => {
    expect(told(parse(file))).toEqual({
      instance,
      notices: expect.arrayContaining([expect.stringMatching(/^Left out column/)]),
    });
  });
});

describe("totals", () => {
  test.each([
    ["a Total row", `${WIDE}Total,7,10`],
    ["a Total row that is out of date", `${WIDE}TOTAL:,1,#REF!`],
    ["a Total column", "name,Piano,Car,Total (€)\nAnn,5,3,8\nBo,2,7,9"],
    ["both, in German", "name;Piano;Car;Summe\nAnn;5;3;8\nBo;2;7;9\nGesamt;7;10;17"],
    ["an unnamed sum", "name,Piano,Car,\nAnn,5,3,8\nBo,2,7,9\n,7,10,17"],
    ["a sum called Everyone", `${WIDE}Everyone,7,10`],
    ["a long table's subtotals", "agent,item,value\nAnn,Piano,5\nAnn,Car,3\nAnn,Total,8\nBo,Piano,2\nBo,Car,7"],
  ])("%s is left out, with a notice", (_, file) => {
    expect(told(parse(file))).toEqual({
      instance: NAMED,
      notices: expect.arrayContaining([expect.stringContaining("as a total")]),
    });
  });

  test("the option keeps somebody called Sum", () => {
    expect(read(`${WIDE}Sum,1,1`, { totals: "keep" }).agents).toEqual([...agents, "Sum"]);
  });

  test("a name that only sounds like a total is kept, with a notice", () => {
    const { instance, notices } = parse("name,Alien,Total Recall\nAnn,5,3\nBo,2,7");
    expect(instance.items).toEqual(["Alien", "Total Recall"]);
    expect(notices).toEqual([expect.stringContaining("is not the sum")]);
  });

  test("a sum that may be chance is kept, with a notice", () => {
    const { instance, notices } = parse(`${WIDE}Cy,7,10`);
    expect(instance.agents).toEqual([...agents, "Cy"]);
    expect(notices).toEqual([expect.stringContaining('row 4 ("Cy") is the sum of the others')]);
  });

  test("a sum that is hardly chance is refused until the option settles it", () => {
    const file = "name,a,b,c,d\nAnn,5,3,1,2\nBo,2,7,4,4\nFamily,7,10,5,6";
    expect(refusal(() => parse(file))).toMatch(/^ambiguous_file: .*row 4 \("Family"\).* the option totals/);
    expect(read(file, { totals: "skip" }).agents).toEqual(agents);
    expect(read(file, { totals: "keep" }).agents).toEqual([...agents, "Family"]);
  });
});

describe("faults", () => {
  test.each([
    ["Flat,101,102\nAnn,5,3\nBo,2,7", "wide", "no-header"],
    [",101,102\n7,5,3\n4,2,7", "wide", "matrix"],
    ["1,1,5\n1,2,3\n2,1,2\n2,2,7", "long", "matrix"],
    ["Wer,Was,Euro\nAnn,Piano,5\nBo,Car,7", "long", "wide"],
    ["Platz,Piano\n1,5\n2,3\n3,2\n4,7", "wide", "no-names"],
  ])("%j is ambiguous, and each layout that the message offers reads it", (file, one, other) => {
    expect(refusal(() => parse(file))).toMatch(
      new RegExp(`^ambiguous_file: .* the option layout to "${one}".*"${other}"`),
    );
    expect(read(file, { layout: one })).not.toEqual(read(file, { layout: other }));
  });

  test.each([
    [`${WIDE}Ann,1,1`, 'Rows 2 and 4 are both "Ann"'],
    ["name,Car,Car\nAnn,5,3", 'Columns B and C are both "Car"'],
    ["agent,item,value\nAnn,Car,5\nAnn,Car,3", 'Rows 2 and 3 both give the value of "Car" to "Ann"'],
    ["name,Piano,Car\n,€,€\nAnn,5,3", "Row 2 looks like units or a second header"],
    [",Music,Travel\nname,Piano,Car\nAnn,5,3", "Row 2 looks like units or a second header"],
    [`${WIDE},1,1`, "Row 4 has no name in column A"],
    [`${WIDE}Cy,1,200,3`, "Row 4 has a value in column D, which has no heading"],
    [`${WIDE}Prices in euros`, 'Row 4 ("Prices in euros") has no values'],
    [`${WIDE}Cy,a lot,not much.`, 'Row 4 ("Cy"), column "Piano": "a lot" is not a number'],
    ["name,Piano,Car\nAnn,n/a,3\nBo,n/a,7", 'Row 2 ("Ann"), column "Piano": "n/a" is not a number'],
    ["name,Piano,Car,Dog\nAnn,five,3,1", 'column "Piano": "five" is not a number'],
    ["5,3\nq,7", 'Row 2, column A: "q" is not a number'],
    ["Item,Price\nPiano,900\nCar,50", 'no column of anybody\'s own values, only column "Price"'],
  ])("%j is refused with the place", (file, message) => {
    expect(refusal(() => parse(file))).toContain(message);
  });

  test("any table gives a well-formed instance or an EnvyGraphError", () => {
    const cell = fc.constantFrom(
      "",
      "",
      "1",
      "2",
      "3",
      "0",
      "1,5",
      "Ann",
      "Bo",
      "name",
      "item",
      "value",
      "Total",
      "n/a",
      '"',
      "# a",
      "1/2/2024",
    );
    const layout = fc.constantFrom(undefined, undefined, "wide", "no-header", "no-names", "matrix", "long");
    const rows = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 });
    fc.assert(
      fc.property(rows, layout, fc.constantFrom(undefined, "columns"), (cells, layout, agentsIn) => {
        let instance: object;
        try {
          instance = read(cells.map((row) => row.join(";")).join("\n"), { layout, agentsIn });
        } catch (error) {
          if (error instanceof EnvyGraphError) return;
          throw error;
        }
        const { valuations, agents = valuations, items = valuations[0] } = instance;
        expect(valuations.map((row) => row.filter(Number.isFinite).length)).toEqual(agents.map(() => items.length));
        expect(items.length).toBeGreaterThan(0);
      }),
      { seed: 1, numRuns: 10_000 },
    );
  });
});
