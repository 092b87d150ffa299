import { refuse } from "../../solver/model/errors.js";
import type { Meaning } from "../../solver/model/instance.js";
import { counted, listed, quote } from "../../solver/model/wording.js";
import type { Clue } from "../clues.js";
import { type Choice, refuseOffering } from "../offers.js";
import type { Reading } from "../reading.js";
import { addTo, type Conflicts } from "../values.js";
import { cellAt, columnLabel, type Row, rowLabel, type Table } from "./grid.js";
import { folded } from "./headings.js";
import { isBlank, type Numeral, readNumeral } from "./numeral.js";
import { judgeWords, MOST_WORDS, refuseTicks, type Sighting } from "./worded-values.js";
import { wordReader } from "./words.js";

type Mark = "." | ",";

/** A cell that says something about the decimal mark. */
interface MarkClue {
  place: string;
  text: string;
  numeral: Numeral;
}

export interface Numbers {
  rows: number[][];
  conflicts: Conflicts;
  /** What the cells say of their meaning, as "1st" does. */
  clues: Clue[];
  /** How many cells are empty, and where the first is. */
  empty: { count: number; first: string };
}

/** `4 ("Bo"), column "Piano"`, to follow the word "row". */
export function placeOf(header: Row | undefined, row: Row, column: number, nameColumn: number | undefined): string {
  return `${rowLabel(row, cellAt(row, nameColumn ?? -1))}, column ${columnLabel(header, column)}`;
}

/** The numbers in `table.columns`. One decimal mark holds for the whole table, so "1,5" settles what "1.234" means. */
export function readNumbers(table: Table, nameColumn: number | undefined, reading: Reading, areBids = false): Numbers {
  const place = (row: Row, column: number) => placeOf(table.header, row, column, nameColumn);
  const marks: Partial<Record<Mark | "either", MarkClue>> = {};
  const undecided: { values: number[]; at: number; numeral: Numeral }[] = [];
  const units = new Set<string>();
  const empty = { count: 0, first: "" };
  const conflicts: Conflicts = new Map();
  const wordIn = wordReader(reading, areBids);
  const sightings = new Map<string, Sighting>();
  const { scores } = reading.options;
  let [numerals, unknown, hasNumbers] = [0, 0, false];

  const rows = table.body.map((row, index) => {
    const values: number[] = [];
    for (const column of table.columns) {
      const cell = cellAt(row, column);
      // The caller's scores come first, so that a number such as -1 can stand for a conflict.
      const isScored = scores !== undefined && wordIn(cell)?.kind === "given";
      const numeral = isScored ? undefined : typeof cell === "number" ? exactly(cell) : readNumeral(cell);
      if (numeral) {
        const fits = numeral[","] === undefined ? "." : numeral["."] === undefined ? "," : "either";
        if (numeral["."] !== numeral[","]) {
          marks[fits] ??= { place: place(row, column), text: String(cell), numeral };
          if (fits === "either") undecided.push({ values, at: values.length, numeral });
        }
        if (numeral.unit) units.add(numeral.unit);
        values.push(numeral["."] ?? numeral[","] ?? 0);
        hasNumbers ||= values[values.length - 1] !== 0;
        numerals++;
      } else if (!isScored && isBlank(cell)) {
        if (empty.count++ === 0) empty.first = place(row, column);
        values.push(0);
      } else {
        const [word, key] = [wordIn(cell), folded(cell)];
        if (!sightings.has(key) && (word || unknown++ < MOST_WORDS))
          sightings.set(key, { text: String(cell), place: place(row, column), word });
        if (word?.score === "x") addTo(conflicts, index, values.length);
        values.push(typeof word?.score === "number" ? word.score : 0);
      }
    }
    return values;
  });

  const words = [...sightings.values()];
  const clues = judgeWords(words, hasNumbers, reading);
  const isTick = ({ text, word }: Sighting) => word?.kind === "conflict" && text.length === 1;
  if (numerals === 0 && words.length > 0 && words.every(isTick)) refuseTicks(words[0], reading);
  const mark = decimalMark(marks, table.separator, reading);
  for (const { values, at, numeral } of undecided) values[at] = numeral[mark] ?? 0;
  const { notices } = reading;
  if (units.has("%")) notices.push("Percentages were read as fractions: 25% is 0.25.");
  if (units.size > 1) notices.push(`The values mix ${listed([...units])}. No currency was converted.`);
  return { rows, conflicts, clues, empty };
}

function exactly(value: number): Numeral {
  return { ".": value, ",": value, unit: "" };
}

export function noteEmpty(
  { count, first }: Numbers["empty"],
  meaning: Meaning | undefined,
  { notices }: Reading,
): void {
  const as = nothingAs(meaning);
  if (count === 1) notices.push(`Row ${first} is empty, and was read as ${as}.`);
  if (count > 1) notices.push(`${counted(count, "empty cell")} were read as ${as}. The first is in row ${first}.`);
}

/** What a missing value comes to. */
export function nothingAs(meaning: Meaning | undefined): string {
  return meaning === "rank" ? "unranked" : meaning === "cost" ? "a cost of 0" : "0";
}

function decimalMark(
  { ".": point, ",": comma, either }: Partial<Record<Mark | "either", MarkClue>>,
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
  const choice = (decimal: Mark): Choice => [`Read ${quote(text)} as ${numeral[decimal]}`, { decimal }];
  if (!isMoney && separator !== ",")
    refuseOffering(
      "ambiguous_file",
      `Row ${place}: ${quote(text)} could be ${numeral["."]} or ${numeral[","]}. Set the option decimal to "." for the first or to "," for the second.`,
      choice("."),
      choice(","),
    );
  const [mark, other]: Mark[] = hasComma ? [".", ","] : [",", "."];
  notices.push(
    `Row ${place}: ${quote(text)} was read as ${numeral[mark]}. If it means ${numeral[other]}, set the option decimal to "${other}".`,
  );
  return mark;
}
