import { refuse } from "../../../solver/model/errors.js";
import type { Meaning } from "../../../solver/model/instance.js";
import { option, say } from "../../../solver/model/message.js";
import { counted, listed, quote } from "../../../solver/model/wording.js";
import { note, type Reading, type Remedy, refusal } from "../../reading.js";
import { addTo, type Conflicts } from "../../values.js";
import { type Clue, type Column, cellAt, columnLabel, folded, type Row, rowLabel, type Table } from "../grid.js";
import { isBlank, type Numeral, readNumeral } from "../numeral.js";
import { wordReader } from "../words.js";
import { judgeWords, type Sighting } from "./worded.js";

/** More different words than this are not a scale. */
const MOST_WORDS = 50;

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
  /** How many cells are empty, where the first is, and the row and column of the first two. */
  empty: { count: number; first: string; places: number[][] };
}

/** `4 ("Bo"), column "Piano"`, to follow the word "row". */
export function cellLabel(row: Row, column: Column, names: Column | undefined): string {
  return `${rowLabel(row, cellAt(row, names?.at ?? -1))}, column ${columnLabel(column)}`;
}

/** The numbers in `table.columns`. One decimal mark holds for the whole table, so "1,5" settles what "1.234" means. */
export function readNumbers(table: Table, names: Column | undefined, reading: Reading, areBids: boolean): Numbers {
  const place = (row: Row, column: Column) => cellLabel(row, column, names);
  const marks: Partial<Record<Mark | "either", MarkClue>> = {};
  const undecided: { values: number[]; at: number; numeral: Numeral }[] = [];
  const units = new Set<string>();
  const empty: Numbers["empty"] = { count: 0, first: "", places: [] };
  const conflicts: Conflicts = new Map();
  const wordIn = wordReader(reading, areBids);
  const sightings = new Map<string, Sighting>();
  const { scores } = reading.options;
  let [numerals, unknown, hasNumbers] = [0, 0, false];

  const rows = table.body.map((row, index) => {
    const values: number[] = [];
    for (const column of table.columns) {
      const cell = cellAt(row, column.at);
      // The caller's scores come first, so that a number such as -1 can stand for a conflict.
      const isScored = scores !== undefined && wordIn(cell)?.kind === "given";
      const numeral = isScored
        ? undefined
        : typeof cell === "number"
          ? { ".": cell, ",": cell, unit: "" }
          : readNumeral(cell);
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
        if (empty.count <= 2) empty.places.push([index, values.length]);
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

  const clues = judgeWords([...sightings.values()], numerals, hasNumbers, reading);
  const mark = decimalMark(marks, table.separator, reading);
  for (const { values, at, numeral } of undecided) values[at] = numeral[mark] ?? 0;
  if (units.has("%")) note(reading, "percentages", "Percentages were read as fractions: 25% is 0.25.");
  if (units.size > 1) note(reading, "currencies", `The values mix ${listed([...units])}. No currency was converted.`);
  return { rows, conflicts, clues, empty };
}

export function noteEmpty({ count, first }: Numbers["empty"], meaning: Meaning | undefined, reading: Reading): void {
  const as = nothingAs(meaning);
  const many = `${counted(count, "empty cell")} were read as ${as}. The first is in row ${first}.`;
  if (count > 0) note(reading, "empty_cells", count > 1 ? many : `Row ${first} is empty, and was read as ${as}.`);
}

/** What a missing value comes to. */
export function nothingAs(meaning: Meaning | undefined): string {
  return meaning === "rank" ? "unranked" : meaning === "cost" ? "a cost of 0" : "0";
}

function decimalMark(
  { ".": point, ",": comma, either }: Partial<Record<Mark | "either", MarkClue>>,
  separator: string | undefined,
  reading: Reading,
): Mark {
  const { options } = reading;
  if (options.decimal) {
    const misfit = options.decimal === "." ? comma : point;
    if (!misfit) return options.decimal;
    const cause = say`${quote(misfit.text)} is not a number when ${option("decimal")} is "${options.decimal}"`;
    refuse("invalid_value", say`Row ${misfit.place}: ${cause}. Change the cell or the option.`);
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
  const as = (decimal: Mark): Remedy => [
    `it means ${numeral[decimal]}`,
    { decimal },
    `Read ${quote(text)} as ${numeral[decimal]}`,
  ];
  const cell = `Row ${place}: ${quote(text)}`;
  if (!isMoney && separator !== ",")
    throw refusal(reading, "ambiguous_file", `${cell} could be ${numeral["."]} or ${numeral[","]}.`, as("."), as(","));
  const mark = hasComma ? "." : ",";
  note(reading, "decimal_mark", `${cell} was read as ${numeral[mark]}.`, as(hasComma ? "," : "."));
  return mark;
}
