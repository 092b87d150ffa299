import type { Instance } from "../../../solver/model/instance.js";
import { grouped, quote } from "../../../solver/model/wording.js";
import { clueIn, sharedWords, withMeaning } from "../../meaning.js";
import { requireSize } from "../../reading.js";
import { isRule, type Side } from "../../roles.js";
import { toInstance, type Values } from "../../values.js";
import { has, means } from "../../vocabulary.js";
import { Column, columnLetter, giving, type Line, labelOf, type Row } from "../grid.js";
import { marginClues } from "../guess/margins.js";
import { endsInTotal, type Lines, noteOddities } from "../guess/oddities.js";
import { mayBeAside, proposal } from "../guess/rules.js";
import { isBlank, isNumber } from "../numeral.js";
import type { Table } from "../table.js";
import { oneRowEach, requireNames } from "./names.js";
import { type Numbers, noteEmpty, readNumbers } from "./numbers.js";
import { ruleColumns, withRules } from "./rules.js";

/** The numbers of a wide table, and the lines that they come from. */
type Wide = Values & Numbers & { turned: boolean; rowAt(at: number): Row; columnAt(at: number): Column };

/** A row for each agent and a column for each item, or the other way round. */
export function assembleWide(table: Table, turned: boolean): Instance {
  const [rowSide, columnSide]: Side[] = turned ? ["items", "agents"] : ["agents", "items"];
  const [[names], nameOf, columns] = [table.having("name", "item"), table.namer(rowSide), table.having("values")];
  if (table.body.length === 0 || columns.length === 0) refuseAsides(table);
  const rows = oneRowEach(table, nameOf);
  requireWideSize(table, turned ? columns.length : rows.length, turned ? rows.length : columns.length, turned);
  const asked = [...new Set(columns.map(({ grid }) => grid?.question))].flatMap((text) => clueIn(text, "question"));
  const areBids = asked.some(({ text }) => has(text, "bids"));
  const numbers = readNumbers(table, rows, columns, areBids);
  const rowNames = names && rows.map(nameOf);
  const columnNames = table.header && columns.map(({ grid, heading }) => grid?.item ?? heading);
  const clues = [...numbers.clues, ...asked, ...clueIn(names?.heading), ...marginClues(table)];
  const lines = { turned, rowAt: (at: number) => rows[at], columnAt: (at: number) => columns[at] };
  const instance = wideInstance(table, { ...numbers, ...lines, rowNames, columnNames, clues });

  const [body, values] = [table.narrow(), table.having("values")];
  if (columnNames) requireHeadings(table, values, columnNames);
  if (names) requireNames(table, nameOf, names);
  const empty = body.filter((row) => names && !row.givenBy && values.every(({ at }) => isBlank(row.at(at))));
  const asHeading = turned ? { "that is only a heading": giving("ignore", ...empty) } : undefined;
  if (empty.length > 0) table.note("no_values", `Kept without any value: ${labelOf(empty, nameOf)}.`, asHeading);
  for (const column of values) if (!column.grid) noteDoubt(table, column, column.heading, rowSide);
  for (const row of names ? body : []) noteDoubt(table, row, nameOf(row), columnSide);
  if (names) noteCrossedRules(table, body, values, turned);

  const cellsOf = (row: Row) => values.map(({ at }, index) => [columnNames?.[index] ?? index, row.at(at)] as const);
  const ruleRows = table.rows.filter(({ role }) => isRule(role));
  const across = ruleRows.map((row) => ({ lines: [row], about: columnSide, cells: cellsOf(row) }));
  return withRules(table, instance, [...across, ...ruleColumns(table, { [rowSide]: names && nameOf })]);
}

/** The steps from the numbers on, which the scanner shares. A last row or column that is a total is dropped. */
export function wideInstance(table: Table, wide: Wide): Instance {
  const { rows, conflicts, turned } = wide;
  const areOuter = (areRows: boolean) => areRows !== Boolean(turned && wide.isByAgent);
  const linesOf = (areRows: boolean): Lines => ({
    count: areOuter(areRows) ? rows.length : rows[0].length,
    length: areOuter(areRows) ? rows[0].length : rows.length,
    at: areOuter(areRows) ? (line, at) => rows[line][at] : (line, at) => rows[at][line],
    line: areRows ? wide.rowAt : wide.columnAt,
    names: areRows ? wide.rowNames : wide.columnNames,
    areAgents: areRows !== turned,
  });
  for (const areRows of [true, false]) {
    const lines = linesOf(areRows);
    // A line with a conflict in it is somebody's.
    const isOwned = [...conflicts].some(([row, columns]) => (areRows ? row : columns.at(-1)) === lines.count - 1);
    if (!isOwned && endsInTotal(table, lines))
      for (const list of [lines.names, ...(areOuter(areRows) ? [rows] : rows)]) list?.pop();
  }
  const named = toInstance(wide, turned, table.reading);
  const instance = withMeaning(named, [...wide.clues, ...sharedWords(wide.columnNames)], table.reading);
  noteOddities(table, linesOf(true), linesOf(false), wide.empty.places);
  noteEmpty(table, wide.empty, instance.meaning);
  return instance;
}

/** Thousands of rows over a few columns are seldom thousands of agents. */
function requireWideSize(table: Table, agents: number, items: number, turned: boolean): void {
  const { agents: most, remedy = "Split the instance." } = table.reading.bounds;
  const cause = `Each of the ${grouped(agents)} rows was read as an agent, which is more than the limit of ${grouped(most)}. ${remedy}`;
  if (!turned && agents > most && items <= most)
    throw table.refusal("too_large", cause, {
      "the rows are the items": { agentsIn: "columns" },
      "each row gives an agent, an item and a value": { layout: "long" },
    });
  requireSize(agents, items, table.reading);
}

/** Its name proposed a role that its cells or its place did not bear out. */
function noteDoubt(table: Table, line: Line, name: string, about: Side): void {
  const role =
    proposal(name, about) ?? (line instanceof Column && means(name, "figure", "seats", "copies") && "ignore");
  if (!role || line.givenBy) return;
  const cause = `Read ${labelOf([line], () => name)} as an ${about === "items" ? "agent" : "item"}, in spite of its name.`;
  table.note("kept_line", cause, { [`${quote(name)} is not`]: giving(role, line) });
}

/** A line at one end may be a rule too, if it alone has no number where a rule crosses it. */
function noteCrossedRules(table: Table, rows: Row[], columns: Column[], turned: boolean): void {
  for (const rule of [...table.rows, ...table.columns].filter(({ role }) => /load|seats/.test(role ?? ""))) {
    const [crossed, isColumn]: [Line[], boolean] = rule instanceof Column ? [rows, true] : [columns, false];
    const cells =
      rule instanceof Column ? rows.map((row) => row.at(rule.at)) : columns.map(({ at }) => rule.cells[at] ?? "");
    const line = crossed[cells.indexOf("")];
    if (cells.length < 3 || cells.filter(isNumber).length < cells.length - 1 || line?.givenBy) continue;
    if (line !== crossed[0] && line !== crossed.at(-1)) continue;
    const cause = `Read ${labelOf([line])} as values, but it alone is empty where it crosses ${labelOf([rule])}.`;
    const role = `${rule.role?.startsWith("m") ? "max-" : ""}${isColumn === turned ? "load" : "seats"}` as const;
    table.note("odd_crossing", cause, {
      "it is a limit too": giving(role, line),
      "it is unused": giving("ignore", line),
    });
  }
}

function refuseAsides(table: Table): never {
  const [way, lines]: [string, Line[]] = table.body.length === 0 ? ["row", table.rows] : ["column", table.columns];
  const asides = lines.filter(({ role, heading }) => role !== "header" && (isRule(role) || mayBeAside(heading)));
  if (asides.length === 0) throw table.refusal("invalid_file", `The table has no ${way} of values. Add each agent's.`);
  const cause = `The table has no ${way} of anybody's own values, only ${labelOf(asides)}.`;
  throw table.refusal("invalid_file", cause, { "those are values": giving("values", ...asides) });
}

function requireHeadings(table: Table, columns: Column[], names: string[]): void {
  const seen = new Map<string, string>();
  for (const [index, column] of columns.entries()) {
    const [name, letter] = [names[index], columnLetter(column.at)];
    if (name === "") {
      const row = table.body.find((some) => column.textIn(some) !== "") ?? table.body[0];
      const fault = `Row ${row.label()} has a value in column ${letter}, which has no heading. Add one, or put quotes around a name or number that holds the separator.`;
      throw table.refusal("invalid_file", fault, { "the column is no part of the table": giving("ignore", column) });
    }
    const cause = `Columns ${seen.get(name)} and ${letter} are both ${quote(name)}. Rename one.`;
    if (seen.has(name)) throw table.refusal("duplicate_name", cause);
    seen.set(name, letter);
  }
}
