import type { Meaning } from "../../../solver/model/instance.js";
import { option, say } from "../../../solver/model/message.js";
import { counted, listed, quote } from "../../../solver/model/wording.js";
import type { Clue } from "../../meaning.js";
import { addTo, type Conflicts } from "../../values.js";
import { type Column, folded, type Row } from "../grid.js";
import { isBlank, type Numeral, readNumeral } from "../numeral.js";
import type { Table } from "../table.js";
import { judgeWords, type Sighting } from "./worded.js";

/** More different words than this are not a scale. */
const MOST_WORDS = 50;

type Mark = "." | ",";

/** The first cell that needs each decimal mark, and the first that could have either. */
type Marks = Partial<Record<Mark | "either", { place: string; text: string; numeral: Numeral }>>;

export interface Numbers {
  rows: number[][];
  conflicts: Conflicts;
  /** What the cells say of their meaning, as "1st" does. */
  clues: Clue[];
  /** How many cells are empty, where the first is, and the row and column of the first two. */
  empty: { count: number; first: string; places: number[][] };
}

/** `4 ("Bo"), column "Piano"`, to follow the word "row". */
export function cellLabel(table: Table, row: Row, column: Column): string {
  return `${row.label((table.having("name")[0] ?? table.having("item")[0])?.textIn(row))}, column ${column.label}`;
}

/** One decimal mark holds for the whole table, so "1,5" settles what "1.234" means. */
export function readNumbers(table: Table, body: Row[], columns: Column[], areBids: boolean): Numbers {
  const wordIn = areBids ? table.bidIn : table.wordIn;
  const marks: Marks = {};
  const undecided: { values: number[]; at: number; numeral: Numeral }[] = [];
  const [units, sightings] = [new Set<string>(), new Map<string, Sighting>()];
  const empty: Numbers["empty"] = { count: 0, first: "", places: [] };
  const conflicts: Conflicts = new Map();
  let [numerals, unknown, hasNumbers] = [0, 0, false];

  const rows = body.map((row, index) => {
    const values: number[] = [];
    for (const column of columns) {
      const cell = row.at(column.at);
      // The caller's scores come first, so that a number such as -1 can stand for a conflict.
      const isScored = table.options.scores !== undefined && wordIn(cell)?.kind === "given";
      const numeral = isScored ? undefined : readNumeral(cell);
      if (numeral) {
        const fits = numeral[","] === undefined ? "." : numeral["."] === undefined ? "," : "either";
        if (numeral["."] !== numeral[","]) {
          marks[fits] ??= { place: cellLabel(table, row, column), text: quote(String(cell)), numeral };
          if (fits === "either") undecided.push({ values, at: values.length, numeral });
        }
        if (numeral.unit) units.add(numeral.unit);
        values.push(numeral["."] ?? numeral[","] ?? 0);
        hasNumbers ||= values[values.length - 1] !== 0;
        numerals++;
      } else if (!isScored && isBlank(cell)) {
        if (empty.count++ === 0) empty.first = cellLabel(table, row, column);
        if (empty.count <= 2) empty.places.push([index, values.length]);
        values.push(0);
      } else {
        const [word, key] = [wordIn(cell), folded(cell)];
        if (!sightings.has(key) && (word || unknown++ < MOST_WORDS))
          sightings.set(key, { text: String(cell), place: cellLabel(table, row, column), word });
        if (word?.score === "x") addTo(conflicts, index, values.length);
        values.push(typeof word?.score === "number" ? word.score : 0);
      }
    }
    return values;
  });

  const clues = judgeWords(table, [...sightings.values()], numerals, hasNumbers);
  const mark = decimalMark(table, marks);
  for (const { values, at, numeral } of undecided) values[at] = numeral[mark] ?? 0;
  if (units.has("%")) table.note("percentages", "Percentages were read as fractions: 25% is 0.25.");
  if (units.size > 1) table.note("currencies", `The values mix ${listed([...units])}. No currency was converted.`);
  return { rows, conflicts, clues, empty };
}

export function noteEmpty(table: Table, { count, first }: Numbers["empty"], meaning: Meaning | undefined): void {
  const as = nothingAs(meaning);
  const many = `${counted(count, "empty cell")} were read as ${as}. The first is in row ${first}.`;
  if (count > 0) table.note("empty_cells", count > 1 ? many : `Row ${first} is empty, and was read as ${as}.`);
}

/** What a missing value comes to. */
export function nothingAs(meaning: Meaning | undefined): string {
  return meaning === "rank" ? "unranked" : meaning === "cost" ? "a cost of 0" : "0";
}

function decimalMark(table: Table, { ".": point, ",": comma, either }: Marks): Mark {
  const { decimal } = table.options;
  const misfit = decimal && (decimal === "." ? comma : point);
  if (misfit) {
    const cause = say`Row ${misfit.place}: ${misfit.text} is not a number when ${option("decimal")} is "${decimal}".`;
    throw table.refusal("invalid_value", say`${cause} Change the cell or the option.`);
  }
  if (point && comma) {
    const cause = `Row ${point.place} has ${point.text}, which needs a decimal point, but row ${comma.place} has ${comma.text}, which needs a decimal comma.`;
    throw table.refusal("ambiguous_file", `${cause} Write all numbers one way.`);
  }
  if (decimal || comma || point || !either) return decimal ?? (comma ? "," : ".");

  const { place, text, numeral } = either;
  const [isMoney, hasComma] = [numeral.unit !== "" && numeral.unit !== "%", /[,，]/.test(text)];
  // Commas between cells come from a locale with a decimal point, and prices do not have three decimals.
  if (table.separator === "," && !hasComma && !isMoney) return ".";
  const as = (mark: Mark) => ({
    [`it means ${numeral[mark]}`]: { decimal: mark, label: `Read ${text} as ${numeral[mark]}` },
  });
  const cause = `Row ${place}: ${text} could be ${numeral["."]} or ${numeral[","]}.`;
  if (!isMoney && table.separator !== ",") throw table.refusal("ambiguous_file", cause, { ...as("."), ...as(",") });
  const mark = hasComma ? "." : ",";
  table.note("decimal_mark", `Row ${place}: ${text} was read as ${numeral[mark]}.`, as(hasComma ? "," : "."));
  return mark;
}
