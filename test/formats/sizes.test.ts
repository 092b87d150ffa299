import { expect, test } from "vitest";
import { parse, parseWithin } from "../../formats/parse.js";
import { CLEAN, ESTATE, refusal } from "./estate.js";

const times = (count, line) => Array.from({ length: count }, (_, at) => line(at));

test.each([
  ["a PrefLib count", "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 2\n999999999999: 1"],
  ["PrefLib alternatives", "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 999999999999\n1: 1"],
  ["a sparse long table", `agent,item,value\n${times(20_000, (at) => `a${at % 4_000},i${at},1`).join("\n")}`],
  [
    "a wide header over short rows",
    `name,${times(50_000, (at) => `i${at}`)}\n${times(50_000, (at) => `a${at},1`).join("\n")}`,
  ],
  ["sparse JSON", `{${times(4_000, (agent) => `"a${agent}":{${times(5, (at) => `"i${agent}.${at}":1`)}}`)}}`],
  ["sparse JSON records", `[${times(50_000, (at) => `{"i${at}":1}`)}]`],
  ["a JSON matrix", '{"matrix": {"values": [], "agents": 1e9, "items": 1e9, "layout": "item-major"}}'],
  ["deep JSON", "[".repeat(1_000_000)],
])("a small file cannot ask for a huge table through %s", (_, file) => {
  expect(refusal(() => parse(file))).toMatch(/^too_large/);
});

test.each([CLEAN, JSON.stringify(ESTATE), "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 3\n2: 1"])(
  "a host can set a tighter limit and its own remedy (%#)",
  (file) => {
    expect(parseWithin({ values: 6 }, file).instance.valuations).toHaveLength(2);
    expect(refusal(() => parseWithin({ values: 5, remedy: "Use a session." }, file))).toMatch(
      /limit of 5\. Use a session\.$/,
    );
  },
);

test.each([",".repeat(5_000), `[${"[],".repeat(5_000)}]`])(
  "empty cells count against a tight limit too (%#)",
  (file) => {
    expect(refusal(() => parseWithin({ values: 100 }, file))).toMatch(/^too_large: .* cells/);
  },
);

test("a row of 300,000 items is read whole", () => {
  const { instance } = parse(`name,${times(300_000, (at) => `i${at}`)}\nAnn,${times(300_000, (at) => at)}`);
  expect(instance.valuations[0].at(-1)).toBe(299_999);
  expect(instance.items).toHaveLength(300_000);
});
