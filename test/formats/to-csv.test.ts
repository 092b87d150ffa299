import { expect, test } from "vitest";
import { toCsv } from "../../sdk/formats/to-csv.js";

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
