import fc from "fast-check";
import { expect, test } from "vitest";
import { readCsv } from "../../formats/csv.js";
import { decode } from "../../formats/decode.js";
import { parse } from "../../formats/parse.js";
import { readPlain } from "../../formats/plain/plain.js";
import { Scanner } from "../../formats/plain/scanner.js";
import { finishReading, startReading } from "../../formats/reading.js";
import { readTable } from "../../formats/table/read-table.js";
import { refusal } from "./estate.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const bytesOf = (text) => new TextEncoder().encode(text);

function fast(text, options = {}) {
  const reading = startReading(options);
  const instance = readPlain(bytesOf(text), reading);
  if (!instance) expect(reading).toEqual(startReading(options));
  return instance && finishReading(() => instance, reading);
}

function careful(text, options = {}) {
  const reading = startReading(options);
  return finishReading(() => readTable(readCsv(decode(bytesOf(text), reading), reading), reading), reading);
}

const NUMBERS = {
  whole: (row, column) => (row * 37 + column * 11) % 23,
  signed: (row, column) => (((row * 37 + column * 11) % 230) / 10 - 9).toFixed(2),
  thousandths: (row, column) => (1 + ((row * 7 + column) % 50) / 8).toFixed(3),
  commas: (row, column) => `${(row + column) % 9},5`,
  printed: (row, column) => Math.sin(row * 100 + column + 1) / 10 ** (column % 9),
  ranks: (row, column, width) => ((row + column) % width) + 1,
  counting: (_, column) => column,
  zeros: () => 0,
  gaps: (row, column) => ["", "x", 3, 1, 0][(row * 3 + column * column) % 5],
};
const NAMES = {
  words: (stem, at) => `${stem}${at}`,
  long: (stem, at) => `${stem} ${998 + at}`,
  accents: (stem, at) => `${stem}ë ${at}`,
  quoted: (stem, at) => `"${stem}, ${at}"`,
  counted: (_, at) => at,
  ids: (_, at) => 500 - 7 * at,
  emails: (stem, at) => `${stem}${at}@example.org`,
  profiles: (stem, at) => `~${stem}_Berg${at}`,
};
const CORNERS = ["name", "", "Item", "Chore", "id", "Room", "Minutes", "Rank", "Timestamp", "Email", "Student ID"];
const LONG_HEADERS = ["agent item value", "item agent value", "person chore cost", "student project rank", "a b c"];
const ODDITIES = [
  ...["", " ", "x", "X", "-", "-0", "007", "1.5", "1,5", "1.234", "1e3", "1e999", "5.", ".5", "+5", " 7", "7 ", "$4"],
  ...["Total", "Sum", "Everyone", "Capacity", "Max", "Min", "Price", "Share", "Median", "name", "Notes", "yes", "n/a"],
  ...[
    "Choice 1",
    "1st",
    "Q [a]",
    "a;b",
    "CHF 5",
    "1/2/2024",
    "a@b.org",
    "~Ida1",
    "ann1",
    "Ann1",
    "Box1",
    "Box1.",
    "# a",
  ],
  ...['"', '"5"', '"a""b"', "\n", "\r", "\t", ",", "\u200b", "e\u0308", "12345678901234567890123"],
];

const pick = (object) => fc.constantFrom(...Object.values(object));
const wide = fc
  .record({
    height: fc.constantFrom(2, 3, 5, 36),
    width: fc.constantFrom(2, 3, 4, 11),
    number: pick(NUMBERS),
    rowName: fc.option(pick(NAMES), { freq: 4 }),
    heading: fc.option(pick(NAMES), { freq: 4 }),
    corner: pick(CORNERS),
    sum: fc.constantFrom("", "", "", "row", "column"),
  })
  .map(({ height, width, number, rowName, heading, corner, sum }) => {
    const rows = times(height, (row) => times(width, (column) => number(row, column, width)));
    const total = (line) => line.slice(0, -1).reduce((a, b) => a + Number(b), 0);
    if (sum === "column") for (const row of rows) row[width - 1] = total(row);
    if (sum === "row") rows[height - 1] = times(width, (column) => total(rows.map((row) => row[column])));
    const header = heading ? [[...(rowName ? [corner] : []), ...times(width, (at) => heading("Box", at))]] : [];
    return [...header, ...rows.map((row, at) => (rowName ? [rowName("Ann", at), ...row] : row))];
  });
const long = fc
  .record({
    agents: fc.constantFrom(2, 6),
    items: fc.constantFrom(2, 7, 35),
    number: pick(NUMBERS),
    first: pick(NAMES),
    second: pick(NAMES),
    header: fc.option(pick(LONG_HEADERS), { freq: 3 }),
    step: fc.constantFrom(1000, 5),
  })
  .map(({ agents, items, number, first, second, header, step }) => {
    const rows = times(agents, (i) => times(items, (j) => [first("Ann", i), second("Box", j), number(i, j, items)]));
    return [...(header ? [header.split(" ")] : []), ...rows.flat().filter((_, at) => at % step !== 4)];
  });
/** Mostly in the first or last row or column, where a cell changes most. */
const place = fc.oneof(fc.constantFrom(0, -1), fc.nat(400));
const files = fc
  .record({
    cells: fc.oneof(wide, wide, long),
    oddities: fc.array(fc.tuple(place, place, pick(ODDITIES)), { maxLength: 2 }),
    separator: fc.constantFrom(",", ",", ";", "\t", ", "),
    lineEnd: fc.constantFrom("\n", "\r\n"),
    start: fc.constantFrom("", "", "\ufeff"),
    ends: fc.nat(2),
  })
  .map(({ cells, oddities, separator, lineEnd, start, ends }) => {
    const rows = cells.map((row) => [...row]);
    for (const [row, column, cell] of oddities) {
      const line = rows.at(row % rows.length);
      line.splice(column % line.length, 1, cell);
    }
    return start + rows.map((row) => row.join(separator)).join(lineEnd) + lineEnd.repeat(ends);
  });
const options = fc.constantFrom(
  ...times(9, () => ({})),
  ...["wide", "no-header", "no-names", "matrix", "long"].map((layout) => ({ layout })),
  ...[{ agentsIn: "columns" }, { agentsIn: "rows" }, { meaning: "cost" }, { totals: "skip" }, { totals: "keep" }],
  ...[{ decimal: "," }, { decimal: "." }, { format: "tsv" }],
);

test("whatever the scanner reads, the careful reader reads the same, with the same notices and offers", () => {
  let scanned = 0;
  const numRuns = 2_500 * Number(process.env.FUZZ ?? 1);
  fc.assert(
    fc.property(files, options, (file, options) => {
      const parsed = fast(file, options);
      if (!parsed) return;
      scanned++;
      expect(parsed).toEqual(careful(file, options));
    }),
    { seed: 1, numRuns },
  );
  expect(scanned).toBeGreaterThan(numRuns / 8);
});

const table = (corner, number, separator = ",") =>
  [
    [corner, ...times(40, (at) => `Box ${at}`)],
    ...times(60, (row) => [`Zoë ${row}`, ...times(40, (column) => number(row, column, 40))]),
  ]
    .map((row) => row.join(separator))
    .join("\r\n");
const pairs = (line) => times(400, (at) => line(at % 20, Math.floor(at / 20), at / 7)).join("\n");

test.each([
  ["whole numbers", table("name", NUMBERS.whole)],
  ["17 digits", table("", NUMBERS.printed, "\t")],
  ["decimal commas", table("name", NUMBERS.commas, ";")],
  ["costs, with the agents in columns", table("Chore", NUMBERS.whole)],
  ["what look like ranks", table("name", NUMBERS.ranks)],
  ["empty cells and conflicts", table("Reviewer", NUMBERS.gaps)],
  ["no names", times(60, (row) => times(40, (column) => NUMBERS.signed(row, column))).join("\n")],
  ["a row for each pair", `agent,item,value\n${pairs((i, j, value) => `a${i},i${j},${value}`)}`],
  ["OpenReview's scores", pairs((i, j, value) => `${j}xYz,~Ida_Berg${i},${value}`).replaceAll("0xYz", "aB0")],
])("a clean table with %s is scanned, from bytes and from text", (_, file) => {
  const parsed = careful(file);
  expect(fast(file)).toEqual(parsed);
  expect(parse(file)).toEqual(parsed);
  expect(parse(bytesOf(file).buffer)).toEqual(parsed);
});

test("a fault in the last cell is still reported with its place", () => {
  expect(refusal(() => parse(`${table("name", NUMBERS.whole)}o`))).toContain('Row 61 ("Zoë 59"), column "Box 39"');
});

test("a name in Windows-1252 far down the table is left to the careful reader", () => {
  const file = table("name", NUMBERS.whole).replaceAll("Zoë", "Ann").replace("Ann 59", "Zoë");
  expect(parse(Buffer.from(file, "latin1")).instance.agents.at(-1)).toBe("Zoë");
});

test("every number is the double that Number makes of it", () => {
  const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength });
  const typed = fc.tuple(digits(1, 18), digits(1, 20)).map((parts) => parts.join("."));
  const printed = fc.double({ min: 1e-30, max: 1e30, noNaN: true }).map(String);
  const halfway = fc.bigInt(2n ** 52n, 2n ** 53n).map((whole) => `${whole}.5`);
  fc.assert(
    fc.property(fc.array(fc.oneof(typed, printed, halfway), { minLength: 50, maxLength: 50 }), (texts) => {
      const values = new Float64Array(texts.length);
      expect(new Scanner(bytesOf(texts.join()), 0x2c).numbers(values, 0, texts.length)).toBe(texts.length);
      expect([...values]).toEqual(texts.map(Number));
    }),
    { seed: 1, numRuns: 400 },
  );
});
