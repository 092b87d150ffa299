// Signs that a line is not what it was read as, which need no language. Each earns a notice with an offer, and so must
// be all but impossible in an ordinary table.

import type { Role } from "../../roles.js";
import { has, means } from "../../vocabulary.js";
import { Column, giving, type Line, labelOf } from "../grid.js";
import { budgetSign, mostly, sum } from "../numeral.js";
import type { Table } from "../table.js";
import { isSureChoice } from "../words.js";
import { TOTAL } from "./margins.js";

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
/** A line is judged by this many of its cells, and against this many other lines. */
const SAMPLE = 40;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);
const sampleOf = (count: number) =>
  upTo(Math.min(count, SAMPLE)).map((at) => Math.floor(at * Math.max(1, count / SAMPLE)));
const cellsOf = (lines: Lines, line: number): number[] => sampleOf(lines.length).map((at) => lines.at(line, at));
const othersOf = (lines: Lines, line: number) =>
  sampleOf(lines.count).flatMap((at) => (at === line ? [] : [cellsOf(lines, at)]));
const areCounts = (cells: number[], most = Infinity) =>
  cells.every((cell) => Number.isInteger(cell) && cell >= 0 && cell <= most);

/** `gaps` are the first few empty cells, by row and column. */
export function noteOddities(table: Table, rows: Lines, columns: Lines, gaps: number[][]): void {
  if (!rows.names || !columns.names || noteCrossing(table, rows, columns, gaps) || noteNumbered(table, rows, columns))
    return;
  for (const lines of [columns, rows]) {
    // What does not belong stands among the first or the last three.
    const edges = new Set([0, 1, 2, -3, -2, -1].map((at) => (at + 3 * lines.count) % lines.count));
    const signs = [...edges].flatMap((at) => {
      const mayBeOdd = lines === columns || at === lines.count - 1;
      const sign = !lines.line(at).givenBy && ((mayBeOdd && oddNumbers(lines, at)) || multipleOf(lines, at));
      return sign ? [{ at, line: lines.line(at), sign }] : [];
    });
    // Where many lines are odd, that is how the table is.
    for (const { at, line, sign } of signs.length > 2 ? [] : signs)
      table.note("odd_line", `Read ${labelOf([line])} as an ${lines.areAgents ? "agent" : "item"}, but ${sign}.`, {
        "it is unused": giving("ignore", line),
        ...(areCounts(cellsOf(lines, at)) && {
          "it is a limit": giving(lines.areAgents ? "max-seats" : "max-load", line),
        }),
      });
  }
}

function oddNumbers(lines: Lines, line: number): string | undefined {
  const [own, others] = [cellsOf(lines, line), othersOf(lines, line)];
  const totals = (lines.count <= SAMPLE ? own : []).map((cell, at) => cell + sum(others.map((other) => other[at])));
  // Where everybody spends the same points, every item takes its part of them.
  const isPart = budgetSign(totals) > budgetSign(totals.map((total, at) => total - own[at]));
  if (others.length < 2 || own.length < 2 || isPart) return undefined;
  const cells = others.flat();
  const most = Math.max(...cells.map(Math.abs));
  // In money, a house is worth many clocks. On a scale of points, nothing is.
  if (most > 0 && Math.min(...own) > most && sum(own) / own.length > most * (most > 100 ? 1_000 : 5))
    return "its numbers are far larger than the others";
  const isRanked = new Set(totals).size === 1 && Math.max(most, own[0]) <= lines.count;
  // A large amount that all agree on is a price.
  if (own[0] === 0 || own[0] > 100 || own.length < 3 || isRanked || own.some((cell) => cell !== own[0]))
    return undefined;
  const counts = new Map<number, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const pairs = sum([...counts.values()].map((count) => count * (count - 1)));
  const alike = Math.max(pairs / cells.length ** 2, (counts.get(own[0]) ?? 0) / cells.length, 1 / (most + 1));
  const isConstant = upTo(lines.length).every((at) => lines.at(line, at) === own[0]);
  return isConstant && lines.count * alike ** (own.length - 1) < CHANCE ? `it holds ${own[0]} throughout` : undefined;
}

/** Such as the same figures in per cent, or in another currency. The later of the two is taken for the copy. */
function multipleOf(lines: Lines, line: number): string | undefined {
  const own = cellsOf(lines, line);
  const slack = own.every(Number.isInteger) ? 1e-9 : 1e-3;
  if (new Set(own.filter(Boolean)).size < (Math.max(...own.map(Math.abs)) > 20 ? 3 : 5)) return undefined;
  for (const other of sampleOf(line)) {
    const cells = cellsOf(lines, other);
    const factor = Number((sum(own) / sum(cells)).toPrecision(12));
    const fits = cells.every((cell, at) => Math.abs(cell * factor - own[at]) <= slack * Math.abs(own[at]));
    if (fits && factor > 0 && Math.abs(factor - 1) > 0.02)
      return `it is ${Number(factor.toPrecision(3))} times ${labelOf([lines.line(other)])}`;
  }
  return undefined;
}

/** A column of loads and a row of seats leave the cell empty in which they cross. */
function noteCrossing(table: Table, rows: Lines, columns: Lines, gaps: number[][]): boolean {
  if (gaps.length !== 1 || rows.count < 3 || columns.count < 3) return false;
  const [[row, column]] = gaps;
  const isAtEnd = (lines: Lines, at: number) => (at === 0 || at === lines.count - 1) && !lines.line(at).givenBy;
  const [across, down] = [cellsOf(rows, row), cellsOf(columns, column)];
  const isExact = sum(across) === sum(down);
  const most = Math.min(columns.count, isExact ? Infinity : Math.max(...othersOf(columns, column).flat()) - 1);
  if (!isAtEnd(rows, row) || !isAtEnd(columns, column) || !areCounts(across, 10 * rows.count) || !areCounts(down, most))
    return false;
  const limits: Role[] = isExact ? ["load", "seats"] : ["max-load", "max-seats"];
  const lines = [rows.line(row), columns.line(column)];
  const roles = Object.assign({}, ...lines.map((line, at) => giving(limits[rows.areAgents ? 1 - at : at], line).roles));
  const cause = `The only empty cell is where ${labelOf([lines[0]])} and ${labelOf([lines[1]])} cross, and both hold small counts. They were read as values.`;
  table.note("odd_crossing", cause, { "they are limits": { roles } });
  return true;
}

/** Under "Wish 1" and "Wish 2" the numbers may be those of items, which nobody lists twice. */
function noteNumbered(table: Table, rows: Lines, columns: Lines): boolean {
  const names = columns.names?.slice(0, SAMPLE) ?? [];
  const start = names.findIndex((name) => /^\D*1\D*$/.test(name) && name !== "1");
  if (start < 0 || !rows.areAgents || isSureChoice(names[start])) return false;
  const family = upTo(names.length).filter((at) => names[at] === names[start].replace("1", String(at - start + 1)));
  const lines = family.map(columns.line);
  const lists = sampleOf(rows.count).map((row) => family.map((at) => rows.at(row, at)).filter(Boolean));
  const [cells, items] = [lists.flat(), new Set(lists.flat()).size];
  if (lines.length < 2 || lines.length > 10 || lines.some(({ givenBy }) => givenBy) || !areCounts(cells)) return false;
  // Ranks never repeat either, but use no more numbers than there are columns.
  if (items <= lines.length || lists.some((list) => new Set(list).size < list.length) || budgetSign(lists.map(sum)))
    return false;
  // An item turns up at different places of the lists, where a price keeps to its own column.
  const moves = mostly(cells, (cell) => family.filter((at) => cellsOf(columns, at).includes(cell)).length > 1);
  const chance = lists.flatMap((list) => list.map((_, at) => 1 - at / items)).reduce((product, odds) => product * odds);
  const word = names[start].replace(/[\s_#.-]*1/, "");
  const namesThings = /^[a-z]{0,2}$/i.test(word) || means(word, "item", "thing");
  const recurs = items * 4 <= cells.length * 3 && lines.length <= 6 && rows.count > 2;
  if (!has(word, "option") && !(moves && chance < (namesThings ? CHANCE / 20 : recurs ? 0.3 : CHANCE))) return false;
  const cause = `Read ${labelOf(lines)} as items, but no row has a number twice under them.`;
  table.note("numbered_headings", cause, { "the cells name items, best first": giving("choice", ...lines) });
  return true;
}

/** Whether the last line is a total. Small numbers add up by chance, so a sum alone earns a notice, or a question. */
export function endsInTotal(table: Table, lines: Lines): boolean {
  const [last, name, { totals }] = [lines.line(lines.count - 1), lines.names?.at(-1), table.options];
  if (totals === "keep" || last.givenBy || (last instanceof Column && last.grid)) return false;
  const [proofs, soundsSo] = [sumProofs(lines), has(name ?? "", "sum")];
  const subject = `The last ${labelOf([last], () => name ?? "")} is`;
  const [cause, skip] = [`${subject} the sum of the others.`, { "it is a total": { totals: "skip" as const } }];
  if (proofs > 0 && (totals === "skip" || name === "" || soundsSo)) last.overrule("ignore", TOTAL);
  else if (proofs >= 4) throw table.refusal("ambiguous_file", cause, { ...skip, "it is no total": { totals: "keep" } });
  else if (proofs > 1 || (proofs > 0 && lines.count > 3)) table.note("may_be_total", cause, skip);
  else if (soundsSo) table.note("no_total", `${subject} not the sum of the others, so it was kept.`);
  return last.role === "ignore";
}

/** In how many different ways, up to four, the last line is the sum of two or more numbers; 0 if it ever is not. */
function sumProofs({ count, length, at }: Lines): number {
  const proofs = new Set<string>();
  for (let position = 0; position < length; position++) {
    let sum = 0;
    for (let line = 0; line < count - 1; line++) sum += at(line, position);
    const total = at(count - 1, position);
    if (Math.abs(sum - total) > 1e-9 * Math.abs(total)) return 0;
    const parts = proofs.size < 4 ? Array.from({ length: count - 1 }, (_, line) => at(line, position)) : [];
    if (parts.filter((part) => part !== 0).length > 1) proofs.add(parts.join());
  }
  return proofs.size;
}
