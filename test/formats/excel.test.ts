import { readFileSync } from "node:fs";
import { writeOds } from "hucre/ods";
import { writeXlsx } from "hucre/xlsx";
import { describe, expect, test } from "vitest";
import { startReading } from "../../formats/reading.js";
import { readSheet } from "../../formats/workbook/workbook.js";
import { Zip } from "../../formats/workbook/zip.js";
import { parseWorkbook } from "../../sdk/excel.js";
import { ESTATE, told } from "./estate.js";
import { zipOf } from "./zip.js";

const ROWS = [["name", ...ESTATE.items], ...ESTATE.valuations.map((row, at) => [ESTATE.agents[at], ...row])];
const workbook = (rows, more = {}) => writeXlsx({ sheets: [{ name: "Bids", rows, ...more }] });

test.each([
  ["xlsx", writeXlsx],
  ["ods", writeOds],
])("an %s workbook gives the same instance as CSV", async (_, write) => {
  const bytes = await write({ sheets: [{ name: "Bids", rows: ROWS }] });
  expect(told(await parseWorkbook(bytes))).toEqual({ instance: ESTATE, notices: [] });
});

test("a sheet's title, timestamps and total are left out as in CSV", async () => {
  const stamped = ROWS.map((row, at) => [null, at === 0 ? "Sent" : new Date(1.7e12 + at * 1_000), ...row]);
  const { instance, notices } = await parseWorkbook(
    await workbook([["Estate"], [], ...stamped, [null, "Total", null, 1, 2, 3]]),
  );
  expect(instance).toEqual(ESTATE);
  expect(notices).toHaveLength(3);
});

test("a number cell needs no decimal mark, and loses a formula's noise", async () => {
  const { instance } = await parseWorkbook(
    await workbook([
      ["name", "a", "b", "c"],
      ["Ann", 1.234, "2,5", 0.1 + 0.2],
    ]),
  );
  expect(instance.valuations).toEqual([[1.234, 2.5, 0.3]]);
});

test("the first visible sheet with numbers is read, unless the option names another", async () => {
  const sheets = [
    { name: "Read me", rows: [["Fill in the next sheet"]] },
    { name: "Old", rows: [[1, 2]], hidden: true },
    { name: "Bids", rows: ROWS },
  ];
  const bytes = await writeXlsx({ sheets });
  expect(told(await parseWorkbook(bytes))).toEqual({
    instance: ESTATE,
    notices: [expect.stringContaining('sheet "Bids" and not')],
  });
  expect((await parseWorkbook(bytes, { sheet: "Old" })).instance).toEqual({ valuations: [[1, 2]] });
  await expect(parseWorkbook(bytes, { sheet: "New" })).rejects.toThrow(
    'no sheet "New", only "Read me", "Old" and "Bids"',
  );
});

test("hidden rows are read, with a notice", async () => {
  const bytes = await workbook(ROWS, { rowDefs: new Map([[2, { hidden: true }]]) });
  expect(told(await parseWorkbook(bytes))).toEqual({
    instance: ESTATE,
    notices: [expect.stringContaining("hidden rows")],
  });
});

test.each([
  [{ value: "#DIV/0!", type: "error" }, '"#DIV/0!" is not a number'],
  [{ value: null, formula: "B2*2" }, '"=B2*2" is not a number. Open the file'],
  [{ value: new Date("2024-01-02"), style: { numFmt: "d-mmm" } }, '"2024-01-02" is not a number'],
])("a cell that holds no number is refused, not read as 0 (%#)", async (cell, message) => {
  const bytes = await workbook(ROWS, { cells: new Map([["2,1", cell]]) });
  await expect(parseWorkbook(bytes)).rejects.toThrow(`Row 3 ("Bo"), column "Piano": ${message}`);
});

test("a damaged or empty workbook, or another file, is refused", async () => {
  const bytes = await workbook(ROWS);
  for (const file of [bytes.subarray(0, 500), await workbook([]), Buffer.from("a,b")])
    await expect(parseWorkbook(file)).rejects.toMatchObject({ name: "EnvyGraphError", code: "invalid_file" });
});

test("where no sheet holds a number, the fullest is read", async () => {
  const sheets = [
    { name: "Read me", rows: [["Fill in the next sheet"]] },
    {
      name: "Choices",
      rows: [
        ["name", "1st choice"],
        ["Ann", "Bees"],
      ],
    },
  ];
  const reading = startReading({});
  expect((await readSheet(await writeXlsx({ sheets }), reading)).rows[1].cells).toEqual(["Ann", "Bees"]);
});

// LibreOffice 7.4 saved one workbook in each format. Every sheet is named for what it holds.
describe.each(["xlsx", "ods", "xls"])("an %s workbook from LibreOffice", (format) => {
  const bytes = readFileSync(`test/formats/fixtures/libreoffice/sheets.${format}`);
  const read = (sheet) => parseWorkbook(bytes, { sheet });
  const PLAIN = {
    agents: ["Ann", "Bo"],
    items: ["Piano", "Car"],
    valuations: [
      [5, 3],
      [2, 4],
    ],
  };

  test("gives its first visible sheet of numbers, with headers for printing, groups, comments and formulas", async () => {
    expect(told(await read())).toEqual({
      instance: ESTATE,
      notices: [expect.stringContaining('sheet "Bids" and not "Read me", "Old", "Hidden row"')],
    });
    expect((await read("Old")).instance).toEqual({ valuations: [[1, 2]] });
  });

  test.each([
    ["Hidden row", ["hidden rows or columns"]],
    ["Hidden column", ["hidden rows or columns"]],
    ["Hidden blanks", []],
    ["Gaps", ["Estate"]],
    ["Stamps", ["Sent"]],
  ])("loses nothing of the sheet %s", async (sheet, notices) => {
    expect(await read(sheet)).toMatchObject({
      instance: PLAIN,
      notices: notices.map((text) => expect.stringContaining(text)),
    });
  });

  test("keeps repeated cells, and names that outgrow a record", async () => {
    const row = [0.07, 0.07, 0.07, 0.3, -3e9];
    expect((await read("Repeats")).instance).toEqual({ valuations: [row, row] });
    const names = ["a".repeat(250), "x".repeat(5_000) + "Ж".repeat(10), "y".repeat(9_000)];
    expect((await read("Long names")).instance.agents).toEqual(names);
  });

  test("does not take an error or a date for a number", async () => {
    await expect(read("Error")).rejects.toThrow('Row 3 ("Bo"), column "Piano": "#DIV/0!"');
    await expect(read("Date")).rejects.toThrow('Row 3 ("Bo"), column "Piano": "2024-01-02"');
    expect((await read("Blank formula")).instance.valuations[1]).toEqual([0, 4]);
  });

  test("is read or refused, wherever it is damaged or cut short", async () => {
    for (let at = 8; at < bytes.length; at += Math.floor(bytes.length / 60)) {
      const damaged = Buffer.from(bytes).fill(at % 2 ? 0xff : 0, at, Math.min(at + 4, bytes.length));
      for (const file of [damaged, bytes.subarray(0, at)]) {
        const outcome = await parseWorkbook(file).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.name).toBe("EnvyGraphError");
        // Only a zip archive has checksums.
        else if (format !== "xls") expect(outcome.instance).toEqual(ESTATE);
      }
    }
  });
});

test.each([
  ["row-group.ods", ["Ann", "Bo", "Cy"]],
  ["styled-cell.xlsx", ["Ann", "Bo"]],
])("%s is read whole", async (name, agents) => {
  expect(await parseWorkbook(readFileSync(`test/cases/${name}`))).toMatchObject({ instance: { agents }, notices: [] });
});

test("a cell in the last row costs one row", async () => {
  const { rows } = await readSheet(readFileSync("test/cases/far-cell.xlsx"), startReading({}));
  expect(rows.map(({ number }) => number)).toEqual([1, 2, 3, 1_048_576]);
});

describe("a small file that stands for a huge one", () => {
  const spreadsheet = (rows) =>
    `<office:spreadsheet><table:table table:name="T">${rows}</table:table></office:spreadsheet>`;
  const row = (height, width) => `<table:table-row table:number-rows-repeated="${height}">
    <table:table-cell table:number-columns-repeated="${width}" office:value="1"/></table:table-row>`;
  const refusalOf = (bytes) => parseWorkbook(bytes).catch(({ code, message }) => `${code}: ${message}`);

  test("is refused by its cells", async () => {
    expect(await refusalOf(zipOf({ "content.xml": spreadsheet(row(1e6, 16_384)) }))).toMatch(/^too_large.* cells/);
  });

  test.each([false, true])("is refused unopened if it admits its size (ZIP64: %s)", async (isWide) => {
    const files = { "content.xml": spreadsheet(row(2, 2)) };
    expect((await parseWorkbook(zipOf(files, { isWide }))).instance.valuations).toHaveLength(2);
    expect(await refusalOf(zipOf(files, { isWide, size: 1e9 }))).toMatch(/^too_large: The workbook unpacks/);
  });

  test.each([0, 0xffffffff])("is refused by the bytes that come out if it declares %i", async (size) => {
    const zip = new Zip(zipOf({ part: Buffer.alloc(26e6) }, { size }));
    const unpack = async () => {
      for await (const _ of zip.read("part"));
    };
    for (let count = 0; count < 9; count++) await unpack();
    await expect(unpack()).rejects.toMatchObject({ code: "too_large" });
  });

  test("is refused by one endless text", async () => {
    const bytes = zipOf({ "content.xml": spreadsheet(" ".repeat(4e7)) }, { size: 0 });
    expect(await refusalOf(bytes)).toMatch(/^too_large: The workbook holds a text/);
  });
});

test("a password is named as the cause", async () => {
  const files = { "content.xml": "?", "META-INF/manifest.xml": "<manifest:encryption-data/>" };
  await expect(parseWorkbook(zipOf(files))).rejects.toThrow("protected by a password");
});

describe("what a sheet stores but does not show", () => {
  const readCase = (name) => parseWorkbook(readFileSync(`test/cases/${name}.xlsx`));

  test("formulas that were never worked out are refused", async () => {
    await expect(readCase("xlsxwriter-formulas")).rejects.toThrow('"=25*2" is not a number. Open the file');
  });

  test("a value under a merged cell does not count", async () => {
    expect((await readCase("merged-covered")).instance.valuations[0]).toEqual([50, 0, 20]);
  });

  test("times of day name items, and durations are costs in minutes", async () => {
    expect((await readCase("time-slots")).instance.items).toEqual(["9:00", "10:30", "14:00"]);
    const { meaning, valuations } = (await readCase("durations")).instance;
    expect([meaning, valuations.flat()]).toEqual(["cost", [30, 75, 20, 45]]);
  });
});
