// Which of a wide table's columns hold values: numbers, words on a scale, or the answers to a form's grid.

import { listed, quote } from "../../solver/model/wording.js";
import { saidBy } from "../clues.js";
import { type Choice, refuseOffering } from "../offers.js";
import type { Reading } from "../reading.js";
import { allDiffer, type Column, holdsValues, isForm, mostly } from "./columns.js";
import type { Cell, Table } from "./grid.js";
import { folded, isLabel, means } from "./headings.js";
import { isNumber } from "./numeral.js";
import { type Question, questionsIn } from "./questions.js";
import { mayBeAside } from "./rule-lines.js";
import { isConflict, wordReader } from "./words.js";

/** The questions of a form's grid that give the values; none if the table is no such grid. */
export function findQuestions(table: Table, columns: Column[], { options: { valueColumn } }: Reading): Question[] {
  const all = questionsIn(columns, isForm(table));
  if (valueColumn !== undefined) return all.filter(({ text }) => folded(text) === folded(valueColumn));
  const preferring = (some: Question[], test: (question: Question) => boolean) =>
    some.some(test) ? some.filter(test) : some;
  const numeric = new Set(columns.flatMap(({ at, holds }) => (holds === "values" ? at : [])));
  const hasNumbers = ({ items }: Question) => [...items.keys()].some((at) => numeric.has(at));
  const ranking = preferring(all, ({ text }) => saidBy({ text }) === "rank");
  const questions = preferring(ranking, hasNumbers);
  // A grid of words beside columns of numbers asks about something else.
  if (!questions.some(hasNumbers) && columns.filter(holdsValues).length > 1) return [];
  const items = questions.flatMap((question) => [...question.items.values()]);
  if (new Set(items).size === items.length) return questions;
  if (!questions.some(({ asks }) => asks)) return [];
  const texts = questions.map(({ text }) => text);
  if (texts.length === 1) return questions;
  return refuseOffering(
    "ambiguous_file",
    `The questions ${listed(texts.map(quote), 5)} ask about the same items. Name the one to divide by in the option valueColumn.`,
    ...texts.slice(0, 5).map((text): Choice => [`Divide by ${quote(text)}`, { valueColumn: text }]),
  );
}

/** The columns that hold values in words. One "yes" or "no" column beside numbers answers another question. */
export function findWorded(columns: Column[], reading: Reading): Set<Column> {
  const wordIn = wordReader(reading);
  const textual = columns.filter(
    ({ heading, holds, cells }) =>
      (holds === "words" || (holds === "values" && !cells.some(isNumber))) &&
      !isLabel(heading) &&
      !means(heading, "remark", "person", "givenName", "surname", "conflict") &&
      !mayBeAside(heading),
  );
  if (textual.length === 0) return new Set();
  const numeric = columns.filter((column) => holdsValues(column) && column.cells.some(isNumber));
  // "Chair (2)" reads as a label, but a column of such names has no two alike.
  const isScale = ({ cells }: Column) => mostly(cells, (cell) => wordIn(cell) && wordIn(cell)?.kind !== "label");
  const isLeading = (column: Column) => column === columns[0] && allDiffer(column) && column.cells.length > 1;
  const spread = new Map<Cell, number>();
  for (const { cells } of textual) for (const cell of new Set(cells)) spread.set(cell, (spread.get(cell) ?? 0) + 1);
  const isShared = ({ cells }: Column) =>
    cells.filter((cell) => (spread.get(cell) ?? 0) > 1).length * 2 >= cells.length;
  const isLabels = (column: Column) => column !== columns[0] && mostly(column.cells, wordIn);
  const worded = textual.filter(
    (column) =>
      isShared(column) ||
      (isScale(column) && !(isLeading(column) && column.heading === "" && numeric.length > 0)) ||
      isLabels(column),
  );
  const known = worded.filter(({ cells }) => mostly(cells, wordIn));
  const isTicks = ({ cells }: Column) => cells.every(isConflict);
  if (
    numeric.length === 0 ||
    known.filter((column) => !isTicks(column)).length > numeric.length ||
    worded.length > Math.max(2, numeric.length)
  )
    return new Set(worded);

  const amongNumbers = new Set(
    numeric.flatMap(({ cells }) => cells.filter((cell) => !isNumber(cell))).map((cell) => wordIn(cell)?.kind),
  );
  const hasGaps = numeric.some(({ cells }) => cells.length < columns[0].cells.length);
  const belongs = ({ at, heading, cells }: Column) => {
    const kind = cells.map((cell) => wordIn(cell)?.kind).find(Boolean);
    // A column of nothing but x could be ticks under "Paid".
    const isNumbered = /\d/.test(String(heading)) || heading === "";
    const isInside = at > columns[0].at && at < (numeric.at(-1)?.at ?? 0) && (cells.length === 1 || hasGaps);
    const isAmong = isInside || String(cells[0]).length > 1 || isNumbered;
    return kind === "given" || amongNumbers.has(kind) || (kind === "conflict" && isAmong);
  };
  return new Set(known.filter((column) => belongs(column) && !isLeading(column)));
}

/** Those of `columns` that hold values, given the column of names. */
export function valueColumns(
  columns: Column[],
  names: Column | undefined,
  worded: Set<Column>,
  table: Table,
  reading: Reading,
): Column[] {
  const lastValues = columns.findLast((column) => column.holds === "values" || worded.has(column))?.at ?? 0;
  const wordIn = wordReader(reading);
  const scaled = [...worded].filter(({ cells }) => mostly(cells, (cell) => (wordIn(cell)?.kind ?? "bid") === "bid"));
  const isValues = (column: Column) => {
    const { at, heading, holds, cells } = column;
    if (table.keep.hasColumn(table.header, at) || worded.has(column)) return true;
    if (means(heading, "serial") && allDiffer(column)) return false;
    if (holds === "nothing")
      return !means(heading, "remark", "agent") && !/(last|family|sur|given) ?name/i.test(String(heading));
    const isBeforeNames = table.header !== undefined && at < (names?.at ?? 0);
    // A number outside a run of "yes" and "no" answers another question.
    const isStray = scaled.length > 1 && (at < scaled[0].at || at > (scaled.at(-1)?.at ?? 0)) && cells.every(isNumber);
    if (holds === "values") return !isStray && !(isBeforeNames && (heading === "" || isLabel(heading)));
    // One word among the values is a typing error more often than a comment.
    return holds === "words" && cells.length === 1 && !isBeforeNames && at < lastValues && !means(heading, "remark");
  };
  const values = columns.filter(isValues);
  if (values.some(({ holds }) => holds !== "nothing")) return values;
  // Words that nobody has scored, or choices under headings that do not say so. Reading them will name the cause.
  const words = columns.filter(
    ({ at, holds, heading }) => holds === "words" && at > (names?.at ?? -1) && !means(heading, "remark", "surname"),
  );
  return words.length > 0 ? words : values;
}
