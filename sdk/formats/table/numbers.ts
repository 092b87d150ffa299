import { refuse } from "../../model/errors.js";
import { counted, listed, quote } from "../../model/wording.js";
import type { Reading } from "../reading.js";
import { cellAt, columnLabel, type Row, rowLabel, type Table } from "./grid.js";
import { isBlank, type Numeral, readNumeral } from "./numeral.js";

type Mark = "." | ",";

/** A cell that says something about the decimal mark. */
interface Clue {
  place: string;
  text: string;
  numeral: Numeral;
}

/** The numbers in `table.columns`. One decimal mark holds for the whole table, so "1,5" settles what "1.234" means. */
export function readNumbers(table: Table, nameColumn: number | undefined, reading: Reading): number[][] {
  const placeOf = (row: Row, column: number) =>
    `${rowLabel(row, nameColumn === undefined ? "" : cellAt(row, nameColumn))}, column ${columnLabel(table.header, column)}`;
  const clues: Partial<Record<Mark | "either", Clue>> = {};
  const undecided: { values: number[]; at: number; numeral: Numeral }[] = [];
  const units = new Set<string>();
  const empty = { count: 0, first: "" };

  const rows = table.body.map((row) => {
    const values: number[] = [];
    for (const column of table.columns) {
      const cell = cellAt(row, column);
      if (typeof cell === "number") values.push(cell);
      else if (isBlank(cell)) {
        if (empty.count++ === 0) empty.first = placeOf(row, column);
        values.push(0);
      } else {
        const numeral = readNumeral(cell) ?? refuseCell(placeOf(row, column), cell);
        const fits = numeral[","] === undefined ? "." : numeral["."] === undefined ? "," : "either";
        if (numeral["."] !== numeral[","]) {
          clues[fits] ??= { place: placeOf(row, column), text: cell, numeral };
          if (fits === "either") undecided.push({ values, at: values.length, numeral });
        }
        if (numeral.unit) units.add(numeral.unit);
        values.push(numeral["."] ?? numeral[","] ?? 0);
      }
    }
    return values;
  });

  const mark = decimalMark(clues, table.separator, reading);
  for (const { values, at, numeral } of undecided) values[at] = numeral[mark] ?? 0;
  const { notices } = reading;
  if (empty.count === 1) notices.push(`Row ${empty.first} is empty, and was read as 0.`);
  if (empty.count > 1)
    notices.push(`${counted(empty.count, "empty cell")} were read as 0. The first is in row ${empty.first}.`);
  if (units.has("%")) notices.push("Percentages were read as fractions: 25% is 0.25.");
  if (units.size > 1) notices.push(`The values mix ${listed([...units])}. No currency was converted.`);
  return rows;
}

function refuseCell(place: string, text: string): never {
  const remedy = text.startsWith("=")
    ? "Open the file in a spreadsheet program and save it, so that formulas have results."
    : "Type a number, or leave the cell empty for 0.";
  return refuse("invalid_value", `Row ${place}: ${quote(text)} is not a number. ${remedy}`);
}

function decimalMark(
  { ".": point, ",": comma, either }: Partial<Record<Mark | "either", Clue>>,
  separator: string | undefined,
  { options, notices }: Reading,
): Mark {
  if (options.decimal) {
    const misfit = options.decimal === "." ? comma : point;
    if (!misfit) return options.decimal;
    const cause = `${quote(misfit.text)} is not a number when the option decimal is "${options.decimal}"`;
    refuse("invalid_value", `Row ${misfit.place}: ${cause}. Change the cell or the option.`);
  }
  if (point && comma)
    refuse(
      "ambiguous_file",
      `Row ${point.place} has ${quote(point.text)}, which needs a decimal point, but row ${comma.place} has ${quote(comma.text)}, which needs a decimal comma. Write all numbers one way.`,
    );
  if (comma) return ",";
  if (point || !either) return ".";

  const { place, text, numeral } = either;
  const isMoney = numeral.unit !== "" && numeral.unit !== "%";
  const hasComma = /[,，]/.test(text);
  // Commas between cells come from a locale with a decimal point, and prices do not have three decimals.
  if (separator === "," && !hasComma && !isMoney) return ".";
  if (!isMoney && separator !== ",")
    refuse(
      "ambiguous_file",
      `Row ${place}: ${quote(text)} could be ${numeral["."]} or ${numeral[","]}. Set the option decimal to "." for the first or to "," for the second.`,
    );
  const [mark, other]: Mark[] = hasComma ? [".", ","] : [",", "."];
  notices.push(
    `Row ${place}: ${quote(text)} was read as ${numeral[mark]}. If it means ${numeral[other]}, set the option decimal to "${other}".`,
  );
  return mark;
}
