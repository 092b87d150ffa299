import { refuse } from "../../solver/model/errors.js";
import type { Instance } from "../../solver/model/instance.js";
import { listed, quote } from "../../solver/model/wording.js";
import type { Reading } from "../reading.js";
import { type Column, isForm, nameFor } from "./columns.js";
import { cellAt, columnLabel, columnLetter, headingClue, type Row, rowLabel, type Table, textAt } from "./grid.js";
import { means } from "./headings.js";
import { repeatsInPairs } from "./long-columns.js";
import { readNumbers } from "./numbers.js";
import { isBlank } from "./numeral.js";
import { withOneAnswerEach } from "./people.js";
import { type RuleLine, withRules } from "./rule-lines.js";
import { withoutNamed } from "./selection.js";
import { layOutWide, lineName, type WideLayout } from "./wide-layout.js";
import { requireWideSize, wideInstance, withoutSums } from "./wide-values.js";

/** A row for each agent and a column for each item, or the other way round. */
export function readWide(whole: Table, described: Column[], reading: Reading): Instance {
  const { header, keep } = whole;
  const layout = layOutWide(whole, described, reading);
  const { names, turned, people, questions } = layout;
  const nameOf = people?.nameOf ?? ((row: Row) => textAt(row, names?.at ?? -1));
  const inGrid = new Map(questions.flatMap(({ items }) => [...items]));

  const ordinary = { ...whole, body: whole.body.filter((row) => !layout.asideRows.has(row)) };
  const named = withoutNamed(ordinary, (row) => (names ? [nameOf(row)] : []));
  if (names && !reading.options.repeats) refuseIfLong(named, names, described, nameOf);
  if (names && !people) requireDifferent(named.body, nameOf);
  const { body } = people ? withOneAnswerEach(named, people, reading) : named;
  const values = layout.values.map(({ at }) => at);
  requireWideSize(body.length, values.length, turned, reading);
  const areBids = questions.some(({ text }) => /\bbids?\b/i.test(text));
  const numbers = readNumbers({ ...whole, body, columns: values }, names?.at, reading, areBids);

  const [bottom, right] = [body[body.length - 1], values[values.length - 1]];
  const lastRow = {
    label: rowLabel(bottom, nameOf(bottom)),
    name: names && nameOf(bottom),
    isKept: keep.has(nameOf(bottom)),
  };
  const isKept = inGrid.has(right) || keep.hasColumn(header, right);
  const lastColumn = { label: columnLabel(header, right), name: header && textAt(header, right), isKept };
  const [height, width] = withoutSums(numbers, turned, lastRow, lastColumn, reading);

  const [rows, columns] = [body.slice(0, height), values.slice(0, width)];
  const columnNames = header && headings(header, rows, columns, inGrid);
  const rowNames = names && namesDown(rows, names.at, nameOf, columns, reading);
  const asked = questions.flatMap(({ text }) => headingClue(text, "question"));
  const clues = [...numbers.clues, ...asked, ...headingClue(textAt(header, names?.at ?? -1)), ...whole.titles];
  const isDoubtful = (name: string, at: number) =>
    !inGrid.has(columns[at]) && means(name, "figure", "seats", "copies") && !keep.has(name);
  const doubts = columnNames?.filter(isDoubtful) ?? [];
  const instance = wideInstance({ ...numbers, rowNames, columnNames, clues, doubts }, turned, reading);
  const lines = ruleLines({ ...whole, body: rows, columns }, layout, rowNames, columnNames);
  for (const line of lines) if (isExtreme(line, instance.valuations as number[][])) line.sense = "aside";
  return withRules(instance, lines, reading);
}

/** A line called "Max" that holds the largest of the others is a summary, and no limit. */
function isExtreme({ name, about, cells }: RuleLine, valuations: number[][]): boolean {
  if (!/^(max|min)(imum)?\W*$/i.test(name) || cells.length < 2) return false;
  const better = /^max/i.test(name) ? Math.max : Math.min;
  return cells.every(([, cell], at) => {
    const values = about === "agents" ? valuations[at] : valuations.map((row) => row[at]);
    return cell !== "" && Number(cell) === values.reduce((a, b) => better(a, b));
  });
}

function ruleLines(
  { header, body, columns }: Table,
  layout: WideLayout,
  rowNames?: string[],
  columnNames?: string[],
): RuleLine[] {
  const { names, turned, asideRows, asideColumns } = layout;
  const rows = [...asideRows].map(
    ([row, sense]): RuleLine => ({
      sense,
      about: turned ? "agents" : "items",
      name: String(lineName(row, names)),
      label: `row ${rowLabel(row, lineName(row, names))}`,
      cells: columns.map((at, index) => [columnNames?.[index] ?? index, cellAt(row, at)]),
    }),
  );
  const others = [...asideColumns].map(
    ([{ at, heading }, sense]): RuleLine => ({
      sense,
      about: turned ? "items" : "agents",
      name: String(heading),
      label: `column ${columnLabel(header, at)}`,
      cells: body.map((row, index) => [rowNames?.[index] ?? index, cellAt(row, at)]),
    }),
  );
  return [...rows, ...others];
}

/** Names that come again and again, each time with another entry beside them, are not several answers to a form. */
function refuseIfLong(table: Table, names: Column, columns: Column[], nameOf: (row: Row) => string): void {
  if (isForm(table) || new Set(table.body.map(nameOf)).size * 2 > table.body.length) return;
  const couldBeItems = (column: Column) => column.at !== names.at && repeatsInPairs(names, column);
  const items =
    columns.find((column) => column.holds === "words" && couldBeItems(column)) ?? columns.find(couldBeItems);
  if (!items) return;
  const options = `the option agentColumn to ${quote(nameFor(names))}, the option itemColumn to the items' column, such as ${quote(nameFor(items))}, and the option valueColumn to the values'`;
  requireDifferent(
    table.body,
    nameOf,
    `Most names repeat, so each row seems to give an agent, an item and a value. If so, set ${options}. If people answered more than once, set the option repeats to "last".`,
  );
}

function requireDifferent(body: Row[], nameOf: (row: Row) => string, remedy = "Rename or delete one."): void {
  const seen = new Map<string, Row>();
  for (const row of body) {
    const [name, earlier] = [nameOf(row), seen.get(nameOf(row))];
    if (earlier && name !== "")
      refuse("duplicate_name", `Rows ${rowLabel(earlier)} and ${rowLabel(row)} are both ${quote(name)}. ${remedy}`);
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
