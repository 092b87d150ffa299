import type { Instance } from "../../../solver/model/instance.js";
import { counted, quote } from "../../../solver/model/wording.js";
import { type Clue, clueIn, withMeaning } from "../../meaning.js";
import { requireSize } from "../../reading.js";
import { isRule, sideOf } from "../../roles.js";
import { addTo, type Conflicts, inOrderOfNumber, toInstance } from "../../values.js";
import { has } from "../../vocabulary.js";
import { type Column, Row } from "../grid.js";
import { marginClues } from "../guess/margins.js";
import { type Cell, isBlank } from "../numeral.js";
import type { Table } from "../table.js";
import { dropRepeats, requireDifferent, requireNames } from "./names.js";
import { noteEmpty, nothingAs, readNumbers } from "./numbers.js";
import { ruleColumns, withRules } from "./rules.js";

/** In HotCRP, a preference this low is how a reviewer declares a conflict. */
const HOTCRP_CONFLICT = -100;

/** A row for each agent, item and value. A pair that has no row is worth 0. */
export function assembleLong(table: Table): Instance {
  const { body, reading } = table;
  const nameOf = { agents: table.namer("agents"), items: table.namer("items") };
  const [values, flags] = [table.having("values"), table.having("conflicts")];
  if (values.length !== 1) throw table.refusal("invalid_option", "A long table needs just one column of values.");
  if (body.length === 0) throw table.refusal("invalid_option", "The options leave no row of values. Name fewer.");
  requireNames(table, nameOf.agents, table.having("name")[0]);
  requireNames(table, nameOf.items, table.having("item")[0]);
  const [rowNames, items] = [nameOf.agents, nameOf.items].map((name) => [...new Set(body.map(name))]);
  // A conference system lists the bids by reviewer, so the papers come in no order.
  const columnNames = reading.source && table.columns.length > 3 ? inOrderOfNumber(items) : items;
  requireSize(rowNames.length, items.length, reading);

  const [[{ at, heading }], isHotcrp] = [values, reading.source === "hotcrp"];
  // HotCRP leaves a preference of 0 empty, and may add a letter for expertise.
  const bare = (cell: Cell, column: number) => (column === at && `${cell}`.replace(/^(-?\d+) ?[XYZ]$/i, "$1")) || cell;
  const valued = isHotcrp ? body.map((row) => new Row(row.number, row.cells.map(bare))) : body;
  const numbers = readNumbers(table, valued, values, Boolean(reading.source) || has(heading, "bids"));

  // A conflict stands, whatever else is said of the pair.
  const [agentAt, itemAt] = [rowNames, columnNames].map((names) => new Map(names.map((name, index) => [name, index])));
  const pairOf = (row: Row) =>
    (agentAt.get(nameOf.agents(row)) ?? 0) * items.length + (itemAt.get(nameOf.items(row)) ?? 0);
  const isBarred = (index: number) =>
    numbers.conflicts.has(index) || (isHotcrp && numbers.rows[index][0] <= HOTCRP_CONFLICT);
  const barred = new Set(
    body.filter((row, index) => isBarred(index) || flags.some((flag) => isSet(flag, row))).map(pairOf),
  );
  const open = barred.size > 0 ? body.filter((row) => !barred.has(pairOf(row))) : body;
  const fault = (row: Row) => `both give the value of ${quote(nameOf.items(row))} to ${quote(nameOf.agents(row))}`;
  if (table.options.repeats) dropRepeats(table, open, (row) => [String(pairOf(row))]);
  else requireDifferent(table, open, pairOf, fault);

  const rows = rowNames.map(() => new Array<number>(items.length).fill(0));
  const conflicts: Conflicts = new Map();
  for (const pair of barred) addTo(conflicts, Math.floor(pair / items.length), pair % items.length);
  for (const [index, row] of body.entries()) {
    const pair = pairOf(row);
    if (row.isPlain && !barred.has(pair))
      rows[Math.floor(pair / items.length)][pair % items.length] = numbers.rows[index][0];
  }
  const pairs = barred.size + open.filter((row) => row.isPlain).length;
  const named = toInstance({ rowNames, columnNames, rows, conflicts }, false, reading);
  const instance = longInstance(table, named, pairs, numbers.clues);
  if (flags.length === 0 && !isHotcrp) noteEmpty(table, numbers.empty, instance.meaning);

  const byRole = new Map<string, Row[]>();
  for (const row of table.rows) if (isRule(row.role)) addTo(byRole, row.role, row);
  const ruleRows = [...byRole.values()].map((lines) => {
    const about = sideOf(lines[0].role) ?? "agents";
    return { lines, about, cells: lines.map((row) => [nameOf[about](row), row.at(at)] as const) };
  });
  return withRules(table, instance, [...ruleRows, ...ruleColumns(table, nameOf, flags)]);
}

/** The last steps, which the scanner shares. `pairs` counts those that have a row. */
export function longInstance(table: Table, named: Instance, pairs: number, inCells: Clue[] = []): Instance {
  const [[values], [items]] = [table.having("values"), table.having("item")];
  const headed = [...clueIn(values.heading, "heading", "numbers"), ...clueIn(items.heading, "heading", "items")];
  const instance = withMeaning(named, [...inCells, ...headed, ...marginClues(table)], table.reading);
  const missing = Number(named.agents?.length) * Number(named.items?.length) - pairs;
  const cause = `Read as ${nothingAs(instance.meaning)}: ${counted(missing, "pair")} of an agent and an item without a row.`;
  if (missing > 0) table.note("missing_pairs", cause);
  return instance;
}

function isSet(flag: Column, row: Row): boolean {
  const text = flag.textIn(row);
  return flag.means("remark") ? has(text, "notedConflict") : !isBlank(text) && !has(text, "unset");
}
