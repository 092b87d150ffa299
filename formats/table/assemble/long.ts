import { refuse } from "../../../solver/model/errors.js";
import type { Instance } from "../../../solver/model/instance.js";
import { counted, quote } from "../../../solver/model/wording.js";
import { withMeaning } from "../../meaning.js";
import { note, type Reading, requireSize } from "../../reading.js";
import { isRule, type Side, sideOf } from "../../roles.js";
import { addTo, type Conflicts, toInstance } from "../../values.js";
import { has, means } from "../../vocabulary.js";
import { type Clue, type Column, cellAt, clueIn, labelOf, type Row, type Table, textAt, withRole } from "../grid.js";
import { marginClues } from "../guess/margins.js";
import { inOrderOfNumber, namerOf } from "../namer.js";
import { isBlank } from "../numeral.js";
import { noteEmpty, nothingAs, readNumbers } from "./numbers.js";
import { requireDifferent, withoutRepeats } from "./repeats.js";
import { ruleColumns, withRules } from "./rules.js";
import { requireNames } from "./wide.js";

/** In HotCRP, a preference this low is how a reviewer declares a conflict. */
const HOTCRP_CONFLICT = -100;

/** A row for each agent, item and value. A pair that has no row is worth 0. */
export function buildLong(table: Table, reading: Reading): Instance {
  const { body, columns } = table;
  const namers = { agents: namerOf(table, "agents"), items: namerOf(table, "items") };
  const nameOf = { agents: namers.agents.nameOf, items: namers.items.nameOf };
  const [values, flags] = [withRole(columns, "values"), withRole(columns, "conflicts")];
  if (values.length > 1)
    refuse("invalid_option", `A long table has one column of values, but ${labelOf(values)} have that role.`);
  if (body.length === 0) refuse("invalid_option", "The options leave no row of values. Name fewer.");
  const [agents, items] = (["agents", "items"] as const).map((side) => {
    requireNames(body, nameOf[side], namers[side].columns[0]);
    const names = [...new Set(body.map(nameOf[side]))];
    // A conference system lists the bids by reviewer, so the papers come in no order.
    return new Map(
      (side === "items" && reading.source && columns.length > 3 ? inOrderOfNumber(names) : names).map((name, at) => [
        name,
        at,
      ]),
    );
  });
  requireSize(agents.size, items.size, reading);

  const [{ at, heading }] = values;
  const isHotcrp = reading.source === "hotcrp";
  // HotCRP leaves a preference of 0 empty, and may add a letter for expertise.
  const bare = (row: Row) => ({
    ...row,
    cells: Object.assign([...row.cells], { [at]: textAt(row, at).replace(/^(-?\d+) ?[XYZ]$/i, "$1") || 0 }),
  });
  const areBids = reading.source !== undefined || has(heading, "bids");
  const numbers = readNumbers(
    { ...table, body: isHotcrp ? body.map(bare) : body, columns: values },
    namers.agents.columns[0],
    reading,
    areBids,
  );
  const isFlagged = (row: Row, { at, heading }: Column) =>
    means(heading, "remark")
      ? has(cellAt(row, at), "notedConflict")
      : !isBlank(cellAt(row, at)) && !has(cellAt(row, at), "unset");
  const isBarred = (row: Row, index: number) =>
    numbers.conflicts.has(index) ||
    flags.some((flag) => isFlagged(row, flag)) ||
    (isHotcrp && numbers.rows[index][0] <= HOTCRP_CONFLICT);

  // A conflict stands, whatever else is said of the pair.
  const placeOf = (row: Row) => [agents.get(nameOf.agents(row)) ?? 0, items.get(nameOf.items(row)) ?? 0];
  const pairs = new Map(body.map((row) => [row, placeOf(row).join()]));
  const pairOf = (row: Row) => pairs.get(row) ?? "";
  const barred = new Map(body.filter(isBarred).map((row) => [pairOf(row), placeOf(row)]));
  const open = { ...table, body: body.filter((row) => !barred.has(pairOf(row))) };
  if (reading.options.repeats) withoutRepeats(open, (row) => [pairOf(row)], reading);
  else
    requireDifferent(
      open,
      pairOf,
      (row) => `both give the value of ${quote(nameOf.items(row))} to ${quote(nameOf.agents(row))}`,
      reading,
    );

  const rows = Array.from(agents, () => new Array<number>(items.size).fill(0));
  const conflicts: Conflicts = new Map();
  for (const [agent, item] of barred.values()) addTo(conflicts, agent, item);
  for (const [index, row] of body.entries()) {
    const [agent, item] = placeOf(row);
    if (row.role !== "ignore" && !barred.has(pairOf(row))) rows[agent][item] = numbers.rows[index][0];
  }
  const named = toInstance(
    { rowNames: [...agents.keys()], columnNames: [...items.keys()], rows, conflicts },
    false,
    reading,
  );
  const instance = withMeaning(named, [...numbers.clues, ...longClues(table), ...marginClues(table)], reading);
  if (flags.length === 0) noteEmpty(numbers.empty, instance.meaning, reading);
  noteMissing(agents.size * items.size - new Set(pairs.values()).size, instance, reading);

  const byRole = new Map<string, Row[]>();
  for (const row of table.rows) if (isRule(row.role)) addTo(byRole, row.role, row);
  const ruleRows = [...byRole.values()].map((lines) => {
    const about: Side = sideOf(lines[0].role) ?? "agents";
    return { lines, about, cells: lines.map((row) => [nameOf[about](row), cellAt(row, at)] as const) };
  });
  const limits = ruleColumns({ ...table, columns: columns.filter((column) => !flags.includes(column)) }, nameOf);
  return withRules(instance, [...ruleRows, ...limits], reading);
}

export function longClues({ columns }: Table): Clue[] {
  const [[values], [items]] = [withRole(columns, "values"), withRole(columns, "item")];
  return [...clueIn(values.heading, "heading", "numbers"), ...clueIn(items.heading, "heading", "items")];
}

export function noteMissing(pairs: number, { meaning }: Instance, reading: Reading): void {
  if (pairs > 0)
    note(
      reading,
      "missing_pairs",
      `Read as ${nothingAs(meaning)}: ${counted(pairs, "pair")} of an agent and an item without a row.`,
    );
}
