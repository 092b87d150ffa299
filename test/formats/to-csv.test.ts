import { expect, test } from "vitest";
import { toCsv } from "../../formats/to-csv.js";

const holding = (agent, ...items) => ({ agent, items, value: -1.5 });

test("each item has a row, and so has an agent who gets nothing", () => {
  const csv = toCsv({ bundles: [holding("Ann", 'Desk, "oak"', "Cup", "Cup"), { agent: "Bo", items: [], value: 0 }] });
  expect(csv).toBe('agent,item,bundle value\nAnn,"Desk, ""oak""",-1.5\nAnn,Cup,-1.5\nAnn,Cup,-1.5\nBo,,0\n');
});

test("with groups, each item names the member who uses it", () => {
  const members = [{ member: "Ann", group: "North", item: 0, value: 1 }];
  expect(toCsv({ bundles: [holding("North", 0, 0)], members })).toBe(
    "group,item,bundle value,member\nNorth,0,-1.5,Ann\nNorth,0,-1.5,\n",
  );
});

test.each(["=1+1", "+1", "-1+A1", "@SUM(A1)", " =1", "\t=1", "\r=1", "＝1", "x;=1", 'x;"=1', "x\t=1", "x\n=1"])(
  "%j starts no formula, at whichever separator a spreadsheet splits",
  (name) => {
    const csv = toCsv({ bundles: [{ agent: name, items: [name], value: 1 }] });
    for (const cell of csv.split(/[,;\t\r\n]/)) expect(cell).not.toMatch(/^[\s"\ufeff]*[-=+@＝]/);
  },
);

test("a byte-order mark tells Excel about accents, and is otherwise left out", () => {
  expect(toCsv({ bundles: [holding("Zoë")] })).toMatch(/^\ufeffagent/);
  expect(toCsv({ bundles: [holding("Zoe")] })).toMatch(/^agent/);
});

const instance = {
  agents: ["i@x.org", "j@x.org", "k@x.org"],
  items: ["10", "9", "11"],
  valuations: [
    [2, 1, 3],
    [0, 4, 1],
    [1, 1, 1],
  ],
};
const bundles = [
  { agent: "i@x.org", items: ["10", "9"], value: -3 },
  { agent: "j@x.org", items: ["10"], value: 0 },
  { agent: "k@x.org", items: [], value: 0 },
];
const lines = (result, options) =>
  toCsv({ bundles, ...result }, options)
    .trimEnd()
    .split("\n");

test("costs and ranks are written as their owner typed them", () => {
  expect(lines({ meaning: "cost" }, { instance })).toEqual([
    "agent,item,cost,bundle cost",
    "i@x.org,10,2,3",
    "i@x.org,9,1,3",
    "j@x.org,10,0,0",
    "k@x.org,,,0",
  ]);
  expect(lines({ meaning: "rank" }, { instance })).toEqual([
    "agent,item,choice",
    "i@x.org,10,2",
    "i@x.org,9,1",
    "j@x.org,10,unranked",
    "k@x.org,,",
  ]);
});

test("an item's own value stands after the released columns, or in place of the bundle's", () => {
  const own = ["item value", 2, 1, 0, ""];
  expect(lines({}, { instance })).toEqual(lines({}).map((line, at) => `${line},${own[at]}`));
  expect(lines({}, { instance, layout: "itemised" })).toEqual([
    "agent,item,value",
    "i@x.org,10,2",
    "i@x.org,9,1",
    "j@x.org,10,0",
    "k@x.org,,",
  ]);
});

test("each form of valuations gives the same rows", () => {
  const { agents, items, valuations } = instance;
  const named = Object.fromEntries(
    agents.map((agent, i) => [agent, Object.fromEntries(items.map((item, j) => [item, valuations[i][j]]))]),
  );
  const matrix = { values: Int32Array.of(2, 0, 1, 1, 4, 1, 3, 1, 1), agents: 3, items: 3, layout: "item-major" };
  for (const form of [
    { items, valuations: named },
    { agents, items, matrix },
  ])
    expect(lines({}, { layout: "by-item", instance: form })).toEqual(lines({}, { layout: "by-item", instance }));
});

test("by item, spare seats stand once, and nobody and nothing is missing", () => {
  const spare = [
    { item: "10", count: 1 },
    { item: "11", count: 3 },
  ];
  expect(lines({ spare }, { layout: "by-item", instance })).toEqual([
    "item,agent,value,spare seats",
    "9,i@x.org,1,0",
    "10,i@x.org,2,1",
    "10,j@x.org,0,",
    "11,,,3",
    ",k@x.org,,",
  ]);
});

test("a payment stands once, so that the column adds up", () => {
  const paid = bundles.map((bundle, at) => ({ ...bundle, payment: [-5, 2, 3][at] }));
  expect(lines({ bundles: paid }).map((line) => line.split(",")[3])).toEqual(["payment", "-5", "", "2", "3"]);
});

test("HotCRP gets a primary review for each pair, whichever side the reviewers are", () => {
  const upload = ["paper,action,email", "9,primary,i@x.org", "10,primary,i@x.org", "10,primary,j@x.org"];
  expect(lines({}, { layout: "hotcrp", instance })).toEqual(upload);
  expect(
    lines({ bundles: [holding("9", "i@x.org"), holding("10", "i@x.org", "j@x.org")] }, { layout: "hotcrp" }),
  ).toEqual(upload);
  expect(() => toCsv({ bundles: [holding("Ida", "9")] }, { layout: "hotcrp" })).toThrow('"Ida" is not one');
});

test("a wrong option is refused, but the index that map adds is not", () => {
  expect(() => toCsv({ bundles }, { layout: "wide" })).toThrow(/The option layout/);
  expect([{ bundles }].map(toCsv)).toEqual([toCsv({ bundles })]);
});
