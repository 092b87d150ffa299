// What each row and column of a wide table is: names, values, a rule, or something that a form or a person added.

import { listed, quote } from "../../../solver/model/wording.js";
import { saidBy } from "../../meaning.js";
import { giving, note, type Reading, type Remedy, refusal } from "../../reading.js";
import { sideOf } from "../../roles.js";
import { isLabel, means } from "../../vocabulary.js";
import { describe, holdsValues, inPlay, isClerical, mayBeAside, type Question, questionsIn } from "../columns.js";
import { allDiffer, assign, type Cell, type Column, cellAt, filled, mostly, type Table, withRole } from "../grid.js";
import { namerOf } from "../namer.js";
import { isNumber } from "../numeral.js";
import { isConflict, wordReader } from "../words.js";
import { findNames, guessPeople } from "./names.js";
import { guessExtensions } from "./oddities.js";
import { guessRules } from "./rules.js";

/** Returns whether the agents are in the columns. */
export function guessWide(table: Table, reading: Reading): boolean {
  const { layout } = reading.options;
  // A row of limits must not make a column of words look like one of numbers.
  const unruly = table.body.filter((row) => row.role || !mayBeAside(filled(row)[0]));
  const ordinary = unruly.length > 0 ? unruly : table.body;
  if (ordinary.length < table.body.length) describe(table, ordinary);
  if (layout === "matrix") for (const column of table.columns) assign(column, "values");
  guessExtensions(inPlay(table), reading);
  const questions = layout === "matrix" ? [] : findQuestions(table, reading);
  for (const { text, items } of questions) for (const [column, item] of items) column.grid = { question: text, item };
  const usable = inPlay(table).filter((column) => column.grid || !isClerical(column, table));
  const worded = new Set([
    ...findWorded(withRole(usable, undefined, "values"), reading),
    ...usable.filter(({ grid }) => grid),
  ]);

  const [given] = withRole(usable, "name", "item");
  const [names, reason] =
    given || layout === "no-names" ? [given] : findNames(usable, table, reading, worded, layout !== undefined);
  const turned = agentsAreColumns(names, table, reading);
  if (names) worded.delete(names);
  if (names) assign(names, turned ? "item" : "name", reason);
  if (turned) for (const column of withRole(usable, "name")) column.role = "item";
  const others = withRole(usable, undefined, "values").filter(({ grid }) => !grid);
  if (names && !turned) guessPeople(table, "agents", others);

  const down = (column: Column) => ({
    lines: [column],
    name: column.role ? "" : column.heading,
    cells: () => ordinary.map((row) => cellAt(row, column.at)),
  });
  guessRules(withRole(others, undefined, "values").map(down), turned ? "items" : "agents", "column");
  const rest = withRole(usable, undefined, "values");
  const isGrid = questions.some(({ asks }) => asks);
  for (const column of isGrid ? rest.filter(({ grid }) => grid) : valueColumns(rest, names, worded, table, reading))
    assign(column, "values");

  const { nameOf } = namerOf(table, turned ? "items" : "agents");
  const values = withRole(table.columns, "values");
  for (const row of names ? table.body : []) reading.given.applyToRow(row, nameOf(row), cellAt(row, names?.at ?? 0));
  // In a form's export, somebody may have typed "Capacity" under the timestamps.
  const rows = withRole(names ? table.body : [], undefined, "values").map((row) => ({
    lines: [row],
    name: row.role ? "" : cellAt(row, names?.at ?? 0) || filled(row)[0],
    cells: () => values.map(({ at }) => cellAt(row, at)),
  }));
  guessRules(rows, turned ? "agents" : "items", "row");
  return turned;
}

function agentsAreColumns(names: Column | undefined, { columns, rows }: Table, reading: Reading): boolean {
  const { agentsIn } = reading.options;
  if (names?.role === "item" || names?.givenBy === "agentColumn") return names.role === "item";
  if (agentsIn) return agentsIn === "columns";
  // A column of seats has a cell for each item, and so has a row of loads for each agent.
  if (columns.some(({ role }) => sideOf(role) === "items") || rows.some(({ role }) => sideOf(role) === "agents"))
    return true;
  if (!names || names.givenBy) return false;
  const headed = `The names are headed ${quote(names.heading)}`;
  if (means(names.heading, "item"))
    note(reading, "items_in_rows", `${headed}, so each row was read as an item and each column as an agent.`, [
      "the rows are the agents",
      { agentsIn: "rows" },
    ]);
  else if (means(names.heading, "thing", "itemId", "remark"))
    note(reading, "agents_in_rows", `${headed}, but each row was read as an agent.`, [
      "the rows are the items",
      { agentsIn: "columns" },
      "Read each row as an item",
    ]);
  return means(names.heading, "item");
}

/** The questions of a form's grid that give the values; none if the table is no such grid. */
function findQuestions(table: Table, reading: Reading): Question[] {
  const [all, columns] = [questionsIn(table), inPlay(table)];
  const having = (test: (column: Column) => unknown) => (question: Question) => [...question.items.keys()].some(test);
  const given = all.filter(having(({ role, givenBy }) => role === "values" && givenBy !== "keep"));
  if (given.length > 0) return given;
  const preferring = (some: Question[], test: (question: Question) => boolean) =>
    some.some(test) ? some.filter(test) : some;
  const hasNumbers = having(({ holds }) => holds === "values");
  const questions = preferring(
    preferring(all, ({ text }) => saidBy({ text }) === "rank"),
    hasNumbers,
  );
  // A grid of words beside columns of numbers asks about something else.
  if (all.length === 0 || (!questions.some(hasNumbers) && columns.filter(holdsValues).length > 1)) return [];
  const items = questions.flatMap((question) => [...question.items.values()]);
  if (new Set(items).size === items.length) return questions;
  if (!questions.some(({ asks }) => asks)) return [];
  if (questions.length === 1) return questions;
  const remedies = questions
    .slice(0, 5)
    .map(({ text, items: [[first]] }): Remedy => [`${quote(text)} is the one to divide by`, giving("values", [first])]);
  throw refusal(
    reading,
    "ambiguous_file",
    `The questions ${listed(
      questions.map(({ text }) => quote(text)),
      5,
    )} ask about the same items.`,
    ...remedies,
  );
}

/** The columns that hold values in words. One "yes" or "no" column beside numbers answers another question. */
function findWorded(columns: Column[], reading: Reading): Column[] {
  const wordIn = wordReader(reading);
  const isText = ({ holds, cells }: Column) => holds === "words" || (holds === "values" && !cells.some(isNumber));
  const isOther = ({ heading }: Column) =>
    isLabel(heading) || mayBeAside(heading) || means(heading, "remark", "person", "givenName", "surname");
  const textual = columns.filter((column) => isText(column) && !isOther(column));
  if (textual.length === 0) return [];
  const numeric = columns.filter((column) => holdsValues(column) && column.cells.some(isNumber));
  // "Chair (2)" reads as a label, but a column of such names has no two alike.
  const isScale = ({ cells }: Column) => mostly(cells, (cell) => wordIn(cell) && wordIn(cell)?.kind !== "label");
  const isLeading = (column: Column) => column === columns[0] && allDiffer(column) && column.cells.length > 1;
  const spread = new Map<Cell, number>();
  for (const { cells } of textual) for (const cell of new Set(cells)) spread.set(cell, (spread.get(cell) ?? 0) + 1);
  const isShared = ({ cells }: Column) =>
    cells.filter((cell) => (spread.get(cell) ?? 0) > 1).length * 2 >= cells.length;
  const isLabels = (column: Column) => column !== columns[0] && mostly(column.cells, wordIn);
  const isIndex = (column: Column) => isLeading(column) && column.heading === "" && numeric.length > 0;
  const worded = textual.filter(
    (column) => isShared(column) || (isScale(column) && !isIndex(column)) || isLabels(column),
  );
  const known = worded.filter(({ cells }) => mostly(cells, wordIn));
  const scales = known.filter(({ cells }) => !cells.every(isConflict));
  if (numeric.length === 0 || scales.length > numeric.length || worded.length > Math.max(2, numeric.length))
    return worded;

  const amongNumbers = new Set(
    numeric.flatMap(({ cells }) => cells.flatMap((cell) => (isNumber(cell) ? [] : wordIn(cell)?.kind))),
  );
  const height = Math.max(columns[0].cells.length, numeric[0].cells.length);
  const hasGaps = numeric.some(({ cells }) => cells.length < height);
  return known.filter((column) => {
    const { at, heading, cells } = column;
    const kind = cells.map((cell) => wordIn(cell)?.kind).find(Boolean);
    // A few x could be ticks under "Paid". An x for everybody is an item that nobody may have.
    const isInside = at > columns[0].at && at < (numeric.at(-1)?.at ?? 0) && (cells.length === 1 || hasGaps);
    const isFull = cells.length === height && at >= numeric[0].at - 1 && !means(heading, "checklist");
    const isAmong = isInside || isFull || String(cells[0]).length > 1 || /\d|^$/.test(String(heading));
    return !isLeading(column) && (kind === "given" || amongNumbers.has(kind) || (kind === "conflict" && isAmong));
  });
}

/** Those of `columns` that hold values, given the column of names. */
function valueColumns(
  columns: Column[],
  names: Column | undefined,
  worded: Set<Column>,
  { header }: Table,
  reading: Reading,
): Column[] {
  const lastValues = columns.findLast((column) => column.holds === "values" || worded.has(column))?.at ?? 0;
  const wordIn = wordReader(reading);
  const scaled = [...worded].filter(({ cells }) => mostly(cells, (cell) => (wordIn(cell)?.kind ?? "bid") === "bid"));
  const values = columns.filter((column) => {
    const { at, heading, holds, cells, role } = column;
    if (role || worded.has(column)) return true;
    if (means(heading, "serial") && allDiffer(column)) return false;
    if (holds === "nothing") return !means(heading, "remark", "agent", "givenName", "surname");
    const isBeforeNames = header !== undefined && at < (names?.at ?? 0);
    // A number outside a run of "yes" and "no" answers another question.
    const isStray = scaled.length > 1 && (at < scaled[0].at || at > (scaled.at(-1)?.at ?? 0)) && cells.every(isNumber);
    // A key such as "0 = never" may stand beside the table.
    const isKey = header && heading === "" && !cells.some(isNumber);
    if (holds === "values") return !isStray && !isKey && !(isBeforeNames && (heading === "" || isLabel(heading)));
    // One word among the values is a typing error more often than a comment.
    return holds === "words" && cells.length === 1 && !isBeforeNames && at < lastValues && !means(heading, "remark");
  });
  if (values.some(({ holds }) => holds !== "nothing")) return values;
  // Words that nobody has scored, or choices under headings that do not say so. Reading them will name the cause.
  const words = columns.filter(
    ({ at, holds, heading }) => holds === "words" && at > (names?.at ?? -1) && !means(heading, "remark", "surname"),
  );
  return words.length > 0 ? words : values;
}
