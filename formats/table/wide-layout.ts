// What each row and column of a wide table is: names, values, a rule, or something that a form or a person added.

import { refuse } from "../../solver/model/errors.js";
import { listed, quote } from "../../solver/model/wording.js";
import { noteOffering, type Reading } from "../reading.js";
import { type Column, describeColumns, namedColumn, noteLeftOut } from "./columns.js";
import { type Cell, cellAt, filled, type Row, type Table, textAt } from "./grid.js";
import { means } from "./headings.js";
import { findNameColumn, isClerical } from "./name-column.js";
import { type People, peopleIn } from "./people.js";
import type { Question } from "./questions.js";
import { type About, mayBeAside, type Sense, senseAmong } from "./rule-lines.js";
import { findQuestions, findWorded, valueColumns } from "./value-columns.js";

export interface WideLayout {
  names?: Column;
  /** Whether the agents are in the columns. */
  turned: boolean;
  /** Who the rows are, if they are named agents. */
  people?: People;
  values: Column[];
  /** Those of a form's grid. */
  questions: Question[];
  asideRows: Map<Row, Sense>;
  asideColumns: Map<Column, Sense>;
}

export function layOutWide(table: Table, described: Column[], reading: Reading): WideLayout {
  const { header, body, keep } = table;
  const isMatrix = reading.options.layout === "matrix";
  // A row of limits must not make a column of words look like one of numbers.
  const ordinary = body.filter((row) => !mayBeAside(filled(row)[0]));
  const without = [0, body.length].includes(ordinary.length)
    ? described
    : describeColumns({ ...table, body: ordinary });
  const all = described.map((column, at) => (without[at].holds === column.holds ? column : without[at]));
  const questions = isMatrix ? [] : findQuestions(table, all, reading);
  const inGrid = ({ at }: Column) => questions.some(({ items }) => items.has(at));
  const usable = all.filter((column) => inGrid(column) || !isClerical(column, table));
  const worded = new Set([...findWorded(usable, reading), ...usable.filter(inGrid)]);

  const named = namedColumn("agentColumn", all, reading) ?? namedColumn("itemColumn", all, reading);
  const names = isMatrix ? undefined : (named ?? findNameColumn(usable, table, reading, worded));
  if (names) worded.delete(names);
  const turned = agentsAreColumns(textAt(header, names?.at ?? -1), reading);
  const others = usable.filter((column) => column !== names && !inGrid(column));
  const people = names && !turned ? peopleIn(table, names, others, reading) : undefined;
  const asideRows = asidesAmong(body, (row) => lineName(row, names), turned ? "agents" : "items", "row", table);
  const asideColumns = asidesAmong(others, ({ heading }) => heading, turned ? "items" : "agents", "column", table);

  const taken = new Set([names, ...asideColumns.keys(), ...(people?.columns ?? [])]);
  const rest = usable.filter((column) => !taken.has(column));
  const inGridOrKept = (column: Column) => inGrid(column) || keep.hasColumn(header, column.at);
  const isGrid = questions.some(({ asks }) => asks);
  const values = isMatrix
    ? all
    : isGrid
      ? rest.filter(inGridOrKept)
      : valueColumns(rest, names, worded, table, reading);
  for (const column of values) taken.add(column);
  const leftOut = all.filter((column) => !taken.has(column));
  noteLeftOut(leftOut, table, reading);

  if (asideRows.size === body.length)
    refuseAsides(
      "row",
      body.map((row) => lineName(row, names)),
    );
  if (values.length === 0)
    refuseAsides(
      "column",
      [...asideColumns.keys()].map(({ heading }) => heading),
    );
  return { names, turned, people, values, questions, asideRows, asideColumns };
}

/** In a form's export, somebody may have typed "Capacity" under the timestamps. */
export function lineName(row: Row, names: Column | undefined): Cell {
  return names ? cellAt(row, names.at) || filled(row)[0] : "";
}

function agentsAreColumns(corner: string, reading: Reading): boolean {
  const { agentsIn, agentColumn, itemColumn } = reading.options;
  if (agentColumn !== undefined || itemColumn !== undefined) return itemColumn !== undefined;
  if (agentsIn) return agentsIn === "columns";
  const headed = `The names are headed ${quote(corner)}`;
  if (means(corner, "item")) {
    const read = "each row was read as an item and each column as an agent";
    reading.notices.push(`${headed}, so ${read}. If that is wrong, set the option agentsIn to "rows".`);
    return true;
  }
  if (means(corner, "thing", "itemId", "remark"))
    noteOffering(
      reading,
      `${headed}, but each row was read as an agent. If the rows are the items, set the option agentsIn to "columns".`,
      ["Read each row as an item", { agentsIn: "columns" }],
    );
  return false;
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

function refuseAsides(way: "row" | "column", names: Cell[]): never {
  if (names.length === 0) refuse("invalid_file", "The table has no column of values. Add one for each item.");
  return refuse(
    "invalid_file",
    `The table has no ${way} of anybody's own values, only ${listed(names.map(quote))}. Add each agent's values, or name that ${way} in the option keep.`,
  );
}
