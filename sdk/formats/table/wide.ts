import { refuse } from "../../model/errors.js";
import type { Id, Instance } from "../../model/instance.js";
import { listed, quote } from "../../model/wording.js";
import type { Reading } from "../reading.js";
import { type Column, describeColumns, namedColumn, noteLeftOut } from "./columns.js";
import {
  type Cell,
  cellAt,
  columnLabel,
  columnLetter,
  filled,
  headingClue,
  type Row,
  rowLabel,
  type Table,
  textAt,
} from "./grid.js";
import { means } from "./headings.js";
import { findNameColumn, isClerical } from "./name-column.js";
import { readNumbers } from "./numbers.js";
import { isBlank } from "./numeral.js";
import { peopleIn, withOneAnswerEach } from "./people.js";
import { type About, mayBeAside, noteAside, type RuleLine, rulesFrom, type Sense, senseAmong } from "./rule-lines.js";
import { withoutNamed } from "./selection.js";
import { findQuestions, findWorded, valueColumns } from "./value-columns.js";
import { agentsAreColumns, requireWideSize, wideInstance, withoutSums } from "./wide-values.js";

const OR_LONG =
  ' If each row gives an agent, an item and a value, set the option layout to "long", and name the columns in the option agentColumn, the option itemColumn and the option valueColumn.';

/** A row for each agent and a column for each item, or the other way round. */
export function readWide(whole: Table, described: Column[], reading: Reading): Instance {
  const { header } = whole;
  const { layout } = reading.options;
  // A row of limits must not make a column of words look like one of numbers.
  const ordinary = whole.body.filter((row) => !mayBeAside(filled(row)[0]));
  const all = ordinary.length % whole.body.length === 0 ? described : describeColumns({ ...whole, body: ordinary });
  const questions = layout === "matrix" ? [] : findQuestions(whole, all, reading);
  const inGrid = new Map(questions.flatMap(({ items }) => [...items]));
  const usable = all.filter((column) => inGrid.has(column.at) || !isClerical(column, whole));
  const worded = new Set([...findWorded(usable, reading), ...usable.filter(({ at }) => inGrid.has(at))]);
  const named = namedColumn("agentColumn", all, reading) ?? namedColumn("itemColumn", all, reading);
  const names = layout === "matrix" ? undefined : (named ?? findNameColumn(usable, whole, reading, worded));
  if (names) worded.delete(names);
  const corner = textAt(header, names?.at ?? -1);
  const turned = agentsAreColumns(corner, reading);
  const [alongRows, alongColumns]: About[] = turned ? ["agents", "items"] : ["items", "agents"];

  const others = usable.filter((column) => column !== names && !inGrid.has(column.at));
  const rowName = (row: Row) => cellAt(row, names?.at ?? -1) || (names ? filled(row)[0] : "");
  const asideRows = asidesAmong(whole.body, rowName, alongRows, "row", whole);
  const asideColumns = asidesAmong(others, ({ heading }) => heading, alongColumns, "column", whole);
  const people = names && !turned ? peopleIn(whole, names, others, reading) : undefined;
  const nameOf = people?.nameOf ?? ((row: Row) => textAt(row, names?.at ?? -1));

  const rest = usable.filter(
    (column) => column !== names && !asideColumns.has(column) && !people?.columns.includes(column),
  );
  const values =
    layout === "matrix"
      ? all
      : questions.some(({ asks }) => asks)
        ? rest.filter(({ at }) => inGrid.has(at) || whole.keep.hasColumn(header, at))
        : valueColumns(rest, names, worded, whole, reading);
  const read = new Set([names, ...values, ...asideColumns.keys(), ...(people?.columns ?? [])]);
  noteLeftOut(
    all.filter((column) => !read.has(column)),
    whole,
    reading,
  );
  const body = whole.body.filter((row) => !asideRows.has(row));
  if (values.length === 0 || body.length === 0)
    refuseEmpty(whole, [...asideColumns.keys()], [...asideRows.keys()].map(rowName));

  let table = withoutNamed({ ...whole, body, columns: values.map(({ at }) => at) }, (row) =>
    names ? [nameOf(row)] : [],
  );
  const orLong = values.length <= 2 || (names && new Set(names.cells).size * 2 <= names.cells.length) ? OR_LONG : "";
  if (people)
    table = { ...table, body: withOneAnswerEach({ ...table, columns: whole.columns }, people, reading, orLong).body };
  else if (names) requireDifferent(table.body, nameOf, orLong);
  requireWideSize(table.body.length, table.columns.length, turned, reading);
  const numbers = readNumbers(
    table,
    names?.at,
    reading,
    questions.some(({ text }) => /\bbids?\b/i.test(text)),
  );

  const [lastRow, lastColumn] = [table.body[table.body.length - 1], table.columns[table.columns.length - 1]];
  withoutSums(
    numbers,
    {
      label: rowLabel(lastRow, nameOf(lastRow)),
      name: names && nameOf(lastRow),
      isKept: whole.keep.has(nameOf(lastRow)),
    },
    {
      label: columnLabel(header, lastColumn),
      name: header && textAt(header, lastColumn),
      isKept: inGrid.has(lastColumn) || whole.keep.hasColumn(header, lastColumn),
    },
    reading,
  );
  const [rows, columns] = [table.body.slice(0, numbers.rows.length), table.columns.slice(0, numbers.rows[0].length)];
  const columnNames = header && headings(header, rows, columns, inGrid);
  const rowNames = names && namesDown(rows, names.at, nameOf, columns, reading);
  const clues = [
    ...questions.flatMap(({ text }) => headingClue(text, "question")),
    ...headingClue(corner),
    ...whole.titles,
  ];
  const doubts = (columnNames ?? []).filter(
    (name, at) => !inGrid.has(columns[at]) && means(name, "figure", "seats", "copies") && !whole.keep.has(name),
  );
  const instance = wideInstance(
    { ...numbers, rowNames, columnNames, clues: [...numbers.clues, ...clues], doubts },
    turned,
    reading,
  );

  const lines: RuleLine[] = [];
  const add = (sense: Sense, name: Cell, label: string, about: About, cells: [Id, Cell][]) => {
    if (sense === "aside") noteAside(String(name), label, about, reading);
    else lines.push({ rule: sense, about, name: String(name), label, cells });
  };
  for (const [row, sense] of asideRows)
    add(
      sense,
      rowName(row),
      `row ${rowLabel(row, rowName(row))}`,
      alongRows,
      columns.map((at, index) => [columnNames?.[index] ?? index, cellAt(row, at)]),
    );
  for (const [{ at, heading }, sense] of asideColumns)
    add(
      sense,
      heading,
      `column ${columnLabel(header, at)}`,
      alongColumns,
      rows.map((row, index) => [rowNames?.[index] ?? index, cellAt(row, at)]),
    );
  return { ...instance, ...rulesFrom(lines, turned ? columns.length : rows.length, reading) };
}

/** The lines that are neither agents nor items. */
function asidesAmong<Line>(
  lines: Line[],
  nameOf: (line: Line) => Cell,
  about: About,
  way: "row" | "column",
  { keep }: Table,
): Map<Line, Sense> {
  const senseOf = senseAmong(lines.map(nameOf), about, way);
  return new Map(
    lines.flatMap((line): [Line, Sense][] => {
      const sense = senseOf(nameOf(line));
      return sense && !keep.has(nameOf(line)) ? [[line, sense]] : [];
    }),
  );
}

function refuseEmpty({ body }: Table, columns: Column[], rows: Cell[]): never {
  const asides = [...columns.map(({ heading }) => heading), ...rows].map(quote);
  if (asides.length === 0) refuse("invalid_file", "The table has no column of values. Add one for each item.");
  const lacks = rows.length === body.length ? "row" : "column";
  return refuse(
    "invalid_file",
    `The table has no ${lacks} of anybody's own values, only ${listed(asides)}. Add each agent's values, or name that ${lacks} in the option keep.`,
  );
}

function requireDifferent(body: Row[], nameOf: (row: Row) => string, otherCause: string): void {
  const seen = new Map<string, Row>();
  for (const row of body) {
    const [name, earlier] = [nameOf(row), seen.get(nameOf(row))];
    if (earlier && name !== "")
      refuse(
        "duplicate_name",
        `Rows ${rowLabel(earlier)} and ${rowLabel(row)} are both ${quote(name)}. Rename or delete one.${otherCause}`,
      );
    seen.set(name, row);
  }
}

function headings(header: Row, body: Row[], columns: number[], inGrid: Map<number, string>): string[] {
  const seen = new Map<string, number>();
  for (const column of columns) {
    const [name, letter] = [inGrid.get(column) ?? textAt(header, column), columnLetter(column)];
    if (name === "") {
      const row = body.find((some) => cellAt(some, column) !== "") ?? header;
      refuse(
        "invalid_file",
        `Row ${rowLabel(row)} has a value in column ${letter}, which has no heading. Add one, or put quotes around a name or number that holds the separator.`,
      );
    }
    const earlier = seen.get(name);
    if (earlier !== undefined)
      refuse("duplicate_name", `Columns ${columnLetter(earlier)} and ${letter} are both ${quote(name)}. Rename one.`);
    seen.set(name, column);
  }
  return [...seen.keys()];
}

function namesDown(
  body: Row[],
  at: number,
  nameOf: (row: Row) => string,
  columns: number[],
  { notices }: Reading,
): string[] {
  const unnamed = body.find((row) => nameOf(row) === "");
  if (unnamed) refuse("invalid_file", `Row ${rowLabel(unnamed)} has no name in column ${columnLetter(at)}. Add one.`);
  const empty = body.filter((row) => columns.every((column) => isBlank(cellAt(row, column))));
  const labels = empty.map((row) => rowLabel(row, nameOf(row)));
  if (empty.length > 0) notices.push(`Kept without any value: ${empty.length > 1 ? "rows" : "row"} ${listed(labels)}.`);
  return body.map(nameOf);
}
