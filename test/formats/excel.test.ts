import { writeOds } from "hucre/ods";
import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { parseWorkbook } from "../../sdk/excel.js";
import { ESTATE } from "./estate.js";

const ROWS = [["name", ...ESTATE.items], ...ESTATE.valuations.map((row, at) => [ESTATE.agents[at], ...row])];
const workbook = (rows, more = {}) => writeXlsx({ sheets: [{ name: "Bids", rows, ...more }] });

test.each([
  ["xlsx", writeXlsx],
  ["ods", writeOds],
])("an %s workbook gives the same instance as CSV", async (_, write) => {
  const bytes = await write({ sheets: [{ name: "Bids", rows: ROWS }] });
  expect(await parseWorkbook(bytes)).toEqual({ instance: ESTATE, notices: [] });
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
  expect(await parseWorkbook(bytes)).toEqual({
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
  expect(await parseWorkbook(bytes)).toEqual({ instance: ESTATE, notices: [expect.stringContaining("hidden rows")] });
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

test("a workbook that says it unpacks to a gigabyte is refused unopened", async () => {
  const bytes = Buffer.from(await workbook(ROWS));
  bytes.writeUInt32LE(1e9, bytes.lastIndexOf("PK\x01\x02") + 24);
  await expect(parseWorkbook(bytes)).rejects.toMatchObject({ code: "too_large" });
});
