// Signs that a line is not what it was read as, which need no language. Each earns a notice with an offer, and so must
// be all but impossible in an ordinary table.

import { quote } from "../../../solver/model/wording.js";
import { giving, note, type Reading, type Remedy, refusal } from "../../reading.js";
import type { Role } from "../../roles.js";
import { addTo } from "../../values.js";
import { has, means } from "../../vocabulary.js";
import { assign, type Column, type Line, labelOf, mostly } from "../grid.js";
import { isNumber } from "../numeral.js";
import { choiceIn } from "../words.js";
import { TOTAL } from "./margins.js";
import { budgetSign, sum } from "./rules.js";

/** The rows of a table of numbers, or its columns. */
export interface Lines {
  count: number;
  length: number;
  at(line: number, position: number): number;
  line(index: number): Line;
  /** Undefined where such lines have no names. */
  names?: string[];
  areAgents: boolean;
}

/** A pattern is odd if no more than this share of ordinary tables would show it. */
const CHANCE = 0.002;
/** What does not belong stands among the first or last few lines. The rest are judged by a sample of this many. */
const EDGE = 3;
const SAMPLE = 40;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);
const sampleOf = (count: number): number[] =>
  upTo(Math.min(count, SAMPLE)).map((at) => Math.floor(at * Math.max(1, count / SAMPLE)));
const cellsOf = (lines: Lines, line: number): number[] => sampleOf(lines.length).map((at) => lines.at(line, at));
const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** `gaps` are the first few empty cells, by row and column. */
export function noteOddities(rows: Lines, columns: Lines, gaps: number[][], reading: Reading): void {
  if (
    !rows.names ||
    !columns.names ||
    noteCrossing(rows, columns, gaps, reading) ||
    noteNumbered(rows, columns, reading)
  )
    return;
  for (const lines of [columns, rows]) {
    const edges = upTo(Math.min(2 * EDGE, lines.count)).map((at) =>
      at < EDGE || lines.count <= 2 * EDGE ? at : lines.count - 2 * EDGE + at,
    );
    const signs = edges.flatMap((at) => {
      const sign = lines.line(at).givenBy
        ? undefined
        : (oddNumbers(lines, at, lines === columns) ?? multipleOf(lines, at));
      return sign
        ? [
            {
              line: lines.line(at),
              sign,
              areCounts: cellsOf(lines, at).every((cell) => Number.isInteger(cell) && cell >= 0),
            },
          ]
        : [];
    });
    // Where many lines are odd, that is how the table is.
    for (const { line, sign, areCounts } of signs.length > 2 ? [] : signs) {
      const limit: Remedy = ["it is a limit", giving(lines.areAgents ? "max-seats" : "max-load", [line])];
      const cause = `${capital(labelOf([line]))} was read as an ${lines.areAgents ? "agent" : "item"}, but ${sign}.`;
      note(
        reading,
        "odd_line",
        cause,
        ["it is none", giving("ignore", [line]), "Leave it out"],
        ...(areCounts ? [limit] : []),
      );
    }
  }
}

function oddNumbers(lines: Lines, line: number, areColumns: boolean): string | undefined {
  const [own, rest] = [
    cellsOf(lines, line),
    sampleOf(lines.count).flatMap((at) => (at === line ? [] : [cellsOf(lines, at)])),
  ];
  // Where everybody spends the same points, or ranks, every item takes its part of them.
  const totals = (lines.count <= SAMPLE ? own : []).map((cell, at) => cell + sum(rest.map((other) => other[at])));
  const isPart = budgetSign(totals) > budgetSign(totals.map((total, at) => total - own[at]));
  if (rest.length < 2 || own.length < 2 || isPart || (!areColumns && line < lines.count - 1)) return undefined;
  const cells = rest.flat();
  const most = Math.max(...cells.map(Math.abs));
  // In money, a house is worth many clocks. On a scale of points, nothing is.
  if (most > 0 && Math.min(...own) > most && sum(own) / own.length > most * (most > 100 ? 1_000 : 5))
    return "its numbers are far larger than the others";
  if (own[0] === 0 || own.length < 3 || own.some((cell) => cell !== own[0])) return undefined;
  const counts = new Map<number, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const alike = sum([...counts.values()].map((count) => count * (count - 1))) / cells.length / (cells.length - 1);
  const chance =
    lines.count * Math.max(alike, (counts.get(own[0]) ?? 0) / cells.length, 1 / (most + 1)) ** (own.length - 1);
  const isRanked = new Set(totals).size === 1 && most <= lines.count && own[0] <= lines.count;
  const isConstant = upTo(lines.length).every((at) => lines.at(line, at) === own[0]);
  return chance < CHANCE && isConstant && !isRanked ? `it holds ${own[0]} throughout` : undefined;
}

/** Such as the same figures in per cent, or in another currency. The later of the two is taken for the copy. */
function multipleOf(lines: Lines, line: number): string | undefined {
  const own = cellsOf(lines, line);
  const size = Math.max(...own.map(Math.abs));
  if (new Set(own.filter(Boolean)).size < (size > 20 ? 3 : 5)) return undefined;
  for (const other of sampleOf(line)) {
    const cells = cellsOf(lines, other);
    const factor = sum(own) / sum(cells);
    const slack = own.every(Number.isInteger) ? 1e-9 : 1e-3;
    if (
      factor > 0 &&
      Math.abs(factor - 1) > 0.02 &&
      cells.every((cell, at) => Math.abs(cell * factor - own[at]) <= slack * Math.abs(own[at]))
    )
      return `it is ${Number(factor.toPrecision(3))} times ${labelOf([lines.line(other)])}`;
  }
  return undefined;
}

/** A column of loads and a row of seats leave the cell empty in which they cross. */
function noteCrossing(rows: Lines, columns: Lines, gaps: number[][], reading: Reading): boolean {
  if (gaps.length !== 1 || rows.count < 3 || columns.count < 3) return false;
  const [[row, column]] = gaps;
  const isAtEnd = (lines: Lines, at: number) => (at === 0 || at === lines.count - 1) && !lines.line(at).givenBy;
  const [across, down] = [cellsOf(rows, row), cellsOf(columns, column)];
  const rest = sampleOf(rows.count).flatMap((at) =>
    at === row ? [] : sampleOf(columns.count).flatMap((other) => (other === column ? [] : rows.at(at, other))),
  );
  const areCounts = (cells: number[], most: number) =>
    cells.every((cell) => Number.isInteger(cell) && cell >= 0 && cell <= most);
  if (
    !isAtEnd(rows, row) ||
    !isAtEnd(columns, column) ||
    !areCounts(across, 10 * rows.count) ||
    !areCounts(down, columns.count)
  )
    return false;
  const isExact = sum(across) === sum(down);
  if (!isExact && Math.max(...down) >= Math.max(...rest)) return false;
  const [load, seats]: Role[] = isExact ? ["load", "seats"] : ["max-load", "max-seats"];
  const [first, second] = [rows.line(row), columns.line(column)];
  const roles = {
    ...giving(rows.areAgents ? seats : load, [first]).roles,
    ...giving(rows.areAgents ? load : seats, [second]).roles,
  };
  const cause = `The only empty cell is where ${labelOf([first])} and ${labelOf([second])} cross, and both hold small counts. They were read as values.`;
  note(reading, "odd_crossing", cause, ["they are limits", { roles }]);
  return true;
}

/** Under "Wish 1" and "Wish 2" the numbers may be those of items, which nobody lists twice. */
function noteNumbered(rows: Lines, columns: Lines, reading: Reading): boolean {
  const names = columns.names?.slice(0, SAMPLE) ?? [];
  const parts = names.map((name) => /^(.*?)(\d+)(\D*)$/.exec(name) ?? []);
  const start = parts.findIndex(([name, , number]) => number === "1" && name !== number);
  const family = upTo(names.length).filter(
    (at) => start >= 0 && parts[at][1] === parts[start][1] && Number(parts[at][2]) === at - start + 1,
  );
  if (
    family.length < 2 ||
    !rows.areAgents ||
    family.some((at) => columns.line(at).givenBy) ||
    choiceIn(names[start])?.isSure
  )
    return false;
  const [, stem, , ending] = parts[start];
  const rest = upTo(names.length).filter((at) => !family.includes(at));
  if (/^\w*\d[_.]$/.test(stem) && rest.length > 0 && rest.every((at) => /^\w{0,2}\d+$/.test(names[at]))) {
    const lines = rest.map(columns.line);
    note(
      reading,
      "other_questions",
      `Columns such as ${quote(names[start])} look like one question's grid, but ${labelOf(lines)} were read as items too.`,
      ["they answer other questions", giving("ignore", lines)],
    );
    return true;
  }
  const lists = sampleOf(rows.count).map((row) => family.map((at) => rows.at(row, at)).filter(Boolean));
  const [cells, items] = [lists.flat(), new Set(lists.flat()).size];
  // Ranks never repeat either, but use no more numbers than there are columns.
  if (
    !cells.every((cell) => Number.isInteger(cell) && cell > 0) ||
    items <= family.length ||
    lists.some((list) => new Set(list).size < list.length)
  )
    return false;
  // An item turns up at different places of the lists, where a price keeps to its own column.
  const columnsWith = (cell: number) => family.filter((at) => cellsOf(columns, at).includes(cell)).length;
  if (!mostly(cells, (cell) => columnsWith(cell) > 1) || budgetSign(lists.map(sum)) > 0 || family.length > 10)
    return false;
  const chance = lists.flatMap((list) => list.map((_, at) => 1 - at / items)).reduce((product, odds) => product * odds);
  const word = (stem + ending).replace(/[\s_#.-]+$/, "");
  const namesThings = /^[a-z]{0,2}$/i.test(word) || (means(word, "item", "thing") && !has(word, "option"));
  const recurs = items * 4 <= cells.length * 3 && family.length <= 6 && rows.count > 2;
  if (namesThings ? chance > CHANCE / 20 : !(chance < CHANCE || (recurs && chance < 0.3))) return false;
  const cause = `${capital(labelOf(family.map(columns.line)))} were read as items, but no row has a number twice under them.`;
  note(reading, "numbered_headings", cause, [
    "the cells name items, best first",
    giving("choice", family.map(columns.line)),
  ]);
  return true;
}

/** "Kiln - Text" beside "Kiln" and "Loom - Text" beside "Loom" say more about those, and are no items themselves. */
export function guessExtensions(columns: Column[], reading: Reading): void {
  const byEnding = new Map<string, Column[]>();
  let base = "";
  for (const column of columns) {
    const heading = String(column.heading);
    const ending = base !== "" && heading.startsWith(base) ? heading.slice(base.length) : "";
    if (/^[ _:.(-]+\p{L}/u.test(ending)) addTo(byEnding, ending, column);
    else base = heading;
  }
  const families = [...byEnding.values()].filter((family) => family.length > 1 && !family.some(({ role }) => role));
  const holdsText = (family: Column[]) => family.some(({ cells }) => !cells.every(isNumber));
  const extensions = families.flat().sort((a, b) => a.at - b.at);
  const hasNumbers = (family: Column[]) =>
    family.every((column) =>
      columns.some(
        (other) =>
          other.at < column.at &&
          !extensions.includes(other) &&
          String(column.heading).startsWith(String(other.heading)) &&
          other.cells.some(isNumber),
      ),
    );
  if (
    families.some(
      (family) => holdsText(family) && family.some(({ cells }) => !cells.some(isNumber)) && hasNumbers(family),
    )
  )
    for (const column of extensions) assign(column, "ignore", "more about the column before");
  else if (families.length > 0)
    note(reading, "extended_headings", `The headings of ${labelOf(extensions)} extend those before them.`, [
      "they only say more about those",
      giving("ignore", extensions),
      "Leave them out",
    ]);
}

/** Whether the last line is a total. Small numbers add up by chance, so a sum alone earns a notice, or a question. */
export function endsInTotal({ count, length, at, line, names }: Lines, reading: Reading): boolean {
  const [last, name, { totals }] = [line(count - 1), names?.[count - 1], reading.options];
  if (totals === "keep" || last.givenBy || ("at" in last && last.grid)) return false;
  // In how many different ways, up to four, it is the sum of two or more numbers.
  const proofs = new Set<string>();
  for (let position = 0; position < length; position++) {
    let total = 0;
    for (let index = 0; index < count - 1; index++) total += at(index, position);
    const isSum = Math.abs(total - at(count - 1, position)) <= 1e-9 * Math.abs(at(count - 1, position));
    if (!isSum) proofs.clear();
    if (!isSum) break;
    const parts = proofs.size < 4 ? upTo(count - 1).map((index) => at(index, position)) : [];
    if (parts.filter(Boolean).length > 1) proofs.add(parts.join());
  }
  const [label, soundsSo] = [labelOf([last], () => name ?? ""), has(name ?? "", "sum")];
  const [cause, skip]: [string, Remedy] = [
    `The last ${label} is the sum of the others.`,
    ["it is a total", { totals: "skip" }],
  ];
  if (proofs.size > 0 && (totals === "skip" || name === "" || soundsSo))
    Object.assign(last, { role: "ignore", reason: TOTAL });
  else if (proofs.size >= 4)
    throw refusal(reading, "ambiguous_file", cause, skip, ["it is not", { totals: "keep" }, "Keep it"]);
  else if (proofs.size > 1 || (proofs.size > 0 && count > 3)) note(reading, "may_be_total", cause, skip);
  else if (soundsSo) note(reading, "no_total", `The last ${label} is not the sum of the others, so it was kept.`);
  return last.role === "ignore";
}
