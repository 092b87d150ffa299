import { refuse } from "../../../solver/model/errors.js";
import type { Instance } from "../../../solver/model/instance.js";
import { grouped, quote } from "../../../solver/model/wording.js";
import { sharedWords, withMeaning } from "../../meaning.js";
import { giving, note, type Reading, type Remedy, refusal, requireSize } from "../../reading.js";
import { isRule } from "../../roles.js";
import { toInstance, type Values } from "../../values.js";
import { has, means } from "../../vocabulary.js";
import { proposal } from "../columns.js";
import {
  type Clue,
  type Column,
  cellAt,
  clueIn,
  columnLetter,
  headingOf,
  type Line,
  labelOf,
  type Row,
  rowLabel,
  type Table,
  withRole,
} from "../grid.js";
import { marginClues } from "../guess/margins.js";
import { endsInTotal, type Lines, noteOddities } from "../guess/oddities.js";
import { namerOf } from "../namer.js";
import { isBlank } from "../numeral.js";
import { type Numbers, noteEmpty, readNumbers } from "./numbers.js";
import { oneRowEach } from "./repeats.js";
import { ruleColumns, withRules } from "./rules.js";

/** A row for each agent and a column for each item, or the other way round. */
export function buildWide(table: Table, turned: boolean, reading: Reading): Instance {
  const [rowSide, columnSide] = turned ? (["items", "agents"] as const) : (["agents", "items"] as const);
  const namer = namerOf(table, rowSide);
  const [names] = namer.columns;
  const columns = withRole(table.columns, "values");
  if (table.body.length === 0) refuseAsides("row", table.rows, reading);
  if (columns.length === 0) refuseAsides("column", table.columns, reading);
  const rows = oneRowEach(table, namer, reading);
  const { bounds } = reading;
  // Thousands of rows over a few columns are seldom thousands of agents.
  if (!turned && rows.length > bounds.agents && columns.length <= bounds.agents) {
    const cause = `Each of the ${grouped(rows.length)} rows was read as an agent, which is more than the limit of ${grouped(bounds.agents)}. ${bounds.remedy ?? "Split the instance."}`;
    throw refusal(
      reading,
      "too_large",
      cause,
      ["the rows are the items", { agentsIn: "columns" }],
      ["each gives an agent, an item and a value", { layout: "long" }],
    );
  }
  requireSize(turned ? columns.length : rows.length, turned ? rows.length : columns.length, reading);
  const questions = [...new Set(columns.map(({ grid }) => grid?.question))];
  const numbers = readNumbers(
    { ...table, body: rows, columns },
    names,
    reading,
    questions.some((text) => has(text ?? "", "bids")),
  );

  const rowNames = names && rows.map(namer.nameOf);
  const columnNames = table.header && columns.map(({ grid, heading }) => grid?.item ?? String(heading));
  const asked = questions.flatMap((text) => clueIn(text, "question"));
  const clues = [...numbers.clues, ...asked, ...clueIn(names?.heading), ...marginClues(table)];
  const instance = wideInstance(
    { ...numbers, rowNames, columnNames, clues },
    turned,
    (at) => rows[at],
    (at) => columns[at],
    reading,
  );
  const [body, values] = [withRole(rows, undefined, "values"), withRole(columns, "values")];
  if (columnNames) requireHeadings(values, columnNames, body, reading);
  if (names) requireNames(body, namer.nameOf, names);

  const empty = names ? body.filter((row) => !row.givenBy && values.every(({ at }) => isBlank(cellAt(row, at)))) : [];
  const headsSections: Remedy[] = turned ? [["that is only a heading", giving("ignore", empty), "Leave it out"]] : [];
  if (empty.length > 0)
    note(reading, "no_values", `Kept without any value: ${labelOf(empty, namer.nameOf)}.`, ...headsSections);
  const doubted = (line: Line, name: string, about: "agents" | "items") => {
    const role = line.givenBy
      ? undefined
      : (proposal(name, about) ?? ("at" in line && means(name, "figure", "seats", "copies") && "ignore"));
    const cause = `Read ${labelOf([line], () => name)} as an ${about === "items" ? "agent" : "item"}, in spite of its name.`;
    if (role) note(reading, "kept_line", cause, [`${quote(name)} is none`, giving(role, [line])]);
  };
  for (const column of values) if (!column.grid) doubted(column, headingOf(column), rowSide);
  for (const row of names ? body : []) doubted(row, namer.nameOf(row), columnSide);

  const ruleRows = table.rows.flatMap((row) => {
    const cells =
      isRule(row.role) && values.map(({ at }, index) => [columnNames?.[index] ?? index, cellAt(row, at)] as const);
    return cells ? { lines: [row], about: columnSide, cells } : [];
  });
  const idOf = (row: Row, index: number) => rowNames?.[index] ?? (names ? namer.nameOf(row) : index);
  return withRules(instance, [...ruleRows, ...ruleColumns({ ...table, body }, { [rowSide]: idOf })], reading);
}

/** The steps from the numbers on, which the scanner shares. A last row or column that is a total is dropped. */
export function wideInstance(
  wide: Values & Numbers,
  turned: boolean,
  rowAt: (at: number) => Row,
  columnAt: (at: number) => Column,
  reading: Reading,
): Instance {
  const { rows, conflicts, rowNames, columnNames } = wide;
  const isSwapped = Boolean(turned && wide.isByAgent);
  const linesOf = (areRows: boolean): Lines => ({
    count: areRows !== isSwapped ? rows.length : rows[0].length,
    length: areRows !== isSwapped ? rows[0].length : rows.length,
    at: areRows !== isSwapped ? (line, at) => rows[line][at] : (line, at) => rows[at][line],
    line: areRows ? rowAt : columnAt,
    names: areRows ? rowNames : columnNames,
    areAgents: areRows !== turned,
  });
  for (const areRows of [true, false]) {
    const lines = linesOf(areRows);
    // A line with a conflict in it is somebody's.
    const hasConflict = areRows
      ? conflicts.has(lines.count - 1)
      : [...conflicts.values()].some((some) => some.at(-1) === lines.count - 1);
    if (hasConflict || !endsInTotal(lines, reading)) continue;
    lines.names?.pop();
    for (const list of areRows !== isSwapped ? [rows] : rows) list.pop();
  }
  const clues: Clue[] = [...wide.clues, ...sharedWords(columnNames)];
  const instance = withMeaning(toInstance(wide, turned, reading), clues, reading);
  noteOddities(linesOf(true), linesOf(false), wide.empty.places, reading);
  noteEmpty(wide.empty, instance.meaning, reading);
  return instance;
}

function refuseAsides(way: "row" | "column", lines: Line[], reading: Reading): never {
  const asides = lines.filter(
    (line) =>
      line.role !== "header" && (isRule(line.role) || proposal(headingOf(line), "agents", "items") || line.givenBy),
  );
  if (asides.length === 0)
    refuse("invalid_file", `The table has no ${way} of values. Add each agent's value for each item.`);
  const cause = `The table has no ${way} of anybody's own values, only ${labelOf(asides).replace(/^\w+ /, "")}.`;
  throw refusal(reading, "invalid_file", cause, ["those are values", giving("values", asides)]);
}

function requireHeadings(columns: Column[], names: string[], body: Row[], reading: Reading): void {
  const seen = new Map<string, Column>();
  for (const [index, column] of columns.entries()) {
    const [name, letter, earlier] = [names[index], columnLetter(column.at), seen.get(names[index])];
    const row = name === "" && (body.find((some) => cellAt(some, column.at) !== "") ?? body[0]);
    if (row) {
      const cause = `Row ${rowLabel(row)} has a value in column ${letter}, which has no heading. Add one, or put quotes around a name or number that holds the separator.`;
      throw refusal(reading, "invalid_file", cause, ["the column is no part of the table", giving("ignore", [column])]);
    }
    if (earlier)
      refuse(
        "duplicate_name",
        `Columns ${columnLetter(earlier.at)} and ${letter} are both ${quote(name)}. Rename one.`,
      );
    seen.set(name, column);
  }
}

export function requireNames(body: Row[], nameOf: (row: Row) => string, { at }: Column): void {
  const row = body.find((some) => nameOf(some) === "");
  if (row) refuse("invalid_file", `Row ${rowLabel(row)} has no name in column ${columnLetter(at)}. Add one.`);
}
