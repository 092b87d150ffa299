// A second table, which lists every item or every agent with its limits.

import { EnvyGraphError, refuse } from "../../solver/model/errors.js";
import type { Instance } from "../../solver/model/instance.js";
import { say, setting } from "../../solver/model/message.js";
import { counted, listed, quote } from "../../solver/model/wording.js";
import { lookOf, nearestTo } from "../lookalikes.js";
import { type Reading, type Remedies, requireSize } from "../reading.js";
import type { Side } from "../roles.js";
import { has, isKnown, means } from "../vocabulary.js";
import { requireDifferent, requireNames } from "./assemble/names.js";
import { nothingAs } from "./assemble/numbers.js";
import { ruleColumns, withRules } from "./assemble/rules.js";
import { Column, folded, type Grid, giving, type Line, type Row } from "./grid.js";
import { ABOVE, DEEPEST_HEADER } from "./guess/margins.js";
import { CREDITS, HEADED, proposal } from "./guess/rules.js";
import { type Cell, sum } from "./numeral.js";
import { finishRoles, frameTable, keepLabels, noteLeftOut } from "./read-table.js";
import { joiner, type Table } from "./table.js";

const MOST_LISTED = 8;

/** The name in the values that a cell stands for. */
type Match = (cell: Cell) => string | undefined;

/** The instance with all that the second tables list. `gridOf` is asked for those that the options give. */
export function withLists(instance: Instance, gridOf: (side: Side) => Grid, reading: Reading): Instance {
  return (["agents", "items"] as const).reduce((sofar, side) => {
    try {
      return reading.options[side] === undefined ? sofar : withList(sofar, side, gridOf(side), reading);
    } catch (error) {
      if (!(error instanceof EnvyGraphError)) throw error;
      const named = new EnvyGraphError(error.code, [`The table of ${side}: `, error.parts ?? error.message]);
      throw Object.assign(named, { ...error, parts: named.parts });
    }
  }, instance);
}

function withList(instance: Instance, side: Side, grid: Grid, reading: Reading): Instance {
  const { [side]: names, valuations: rows } = instance;
  if (!names || !Array.isArray(rows)) refuse("invalid_option", `The values do not name their ${side}.`);
  const [exact, byLook] = [new Set<Cell>(names), new Map(names.map((name) => [lookOf(name), name]))];
  const match: Match = (cell) => (exact.has(String(cell)) ? String(cell) : byLook.get(lookOf(String(cell))));
  const table = frameTable(grid, reading, side, (framed) => listHeader(framed, match));
  const key = guessKey(table, match);
  const nameOf = (row: Row) => match(key(row)) ?? key(row);
  for (const row of table.body) reading.given.applyToRow(row, key(row));
  for (const column of table.having(undefined)) guessLimit(table, column, side);
  finishRoles(table);
  requireNames(table, nameOf, table.having("name", "item")[0]);
  requireDifferent(table, table.body, nameOf, (row) => `are both ${quote(nameOf(row))}`);

  const all = new Set(table.body.map(nameOf));
  const unlisted = names.filter((name) => !all.has(name));
  const hints = unlisted.map((name, at) => quote(name) + (at < MOST_LISTED ? nearestTo(name, [...all]) : ""));
  const cause = `It lacks ${counted(unlisted.length, side.slice(0, -1))} that the values name: ${listed(hints, MOST_LISTED)}.`;
  if (unlisted.length > 0) refuse("unknown_id", `${cause} Spell each alike in both tables, or add its row.`);
  const added = [...all].filter((name) => !exact.has(name));
  const [height, width] = side === "agents" ? [all.size, rows[0].length] : [rows.length, all.size];
  requireSize(height, width, reading);
  const padded = (row: number[] = []) => row.concat(new Array(width - row.length).fill(0));
  const whole = {
    ...instance,
    [side]: names.concat(added),
    valuations: Array.from({ length: height }, (_, at) => padded(rows[at])),
  };
  const addition = `Added from the table of ${side}, as ${nothingAs(instance.meaning)} throughout: ${listed(added.map(quote))}.`;
  if (added.length > 0) table.note("added", addition);
  keepLabels(table, side, nameOf);
  const ruled = withRules(table, whole, ruleColumns(table, { [side]: nameOf }));
  noteLeftOut(table, (line) => usesOf(table, line));
  return side === "items" && added.length > 0 ? withPlaceForAll(table, ruled) : ruled;
}

/** An item that nobody chose is listed for those whom their own choices leave out, who would not take it otherwise. */
function withPlaceForAll(table: Table, instance: Instance): Instance {
  const { meaning, seats, loads, quotas, forbidden, valuations } = instance;
  const places = sum(Object.values(seats?.items ?? {}).map(({ max = 0 }) => max));
  if (meaning !== "rank" || loads || quotas || forbidden || places < Number(valuations?.length)) return instance;
  const undo = setting("loads.min", 0, "the min load to 0");
  table.note("place_for_all", say`Everybody gets a place, if need be an unchosen one. To undo that, set ${undo}.`);
  return { ...instance, loads: { min: 1 } };
}

/** The first full row, unless it names one of those listed. A bare list of names has a heading only if we know it. */
function listHeader({ rows }: Table, match: Match): Row | undefined {
  const top = rows.slice(0, DEEPEST_HEADER).filter((row) => row.isPlain || row.role === "header");
  if (top.length === 0) refuse("invalid_file", "It is empty. It needs a row for each.");
  const above = top.slice(0, top.findIndex(({ cells }) => cells.some(match)) + 1 || undefined);
  const widest = Math.max(...above.map(({ filled }) => filled.length));
  const start = above.find(({ filled }) => filled.length >= Math.max(widest - 1, Math.min(2, widest))) ?? top[0];
  const first = top.find(({ role }) => role === "header") ?? start;
  for (const row of top.slice(0, top.indexOf(first))) row.assign("ignore", ABOVE);
  if (!first.cells.some(match) && (widest > 1 || isKnown(first.heading))) first.assign("header", "it names nobody");
  return first.role === "header" ? first : undefined;
}

/** The column in which most of the names are found, or a given name and a surname together. */
function guessKey(table: Table, match: Match): (row: Row) => string {
  const [free, given] = [table.having(undefined).slice(0, 100), table.having("name", "item")];
  const candidates = [...free.map((column) => [column]), ...free.slice(1).map((column, at) => [free[at], column])];
  const scores = candidates.map((columns) => {
    const keys = new Set(table.body.map(joiner(columns)));
    return [...keys].filter(match).length + keys.size / table.body.length / 2;
  });
  const columns = given.length > 0 ? given : candidates[scores.indexOf(Math.max(...scores))];
  if (!columns) refuse("invalid_file", "It has no column of names.");
  for (const column of columns)
    column.overrule(table.lists === "agents" ? "name" : "item", column.reason ?? "it has the names of the values");
  return joiner(columns);
}

function guessLimit(table: Table, column: Column, side: Side): void {
  if (column.holds === "nothing") return;
  const heading = folded(column.heading).replace(/_/g, " ");
  // "Supervisor max" is the limit of the groups under "Supervisor".
  const group = table.having(undefined, "group").find((some) => {
    const rest = heading.replace(folded(some.heading), "").replace(/ per /, "").trim();
    return some.holds === "words" && rest !== heading && means(rest, "most", "max", "least", "min", "load", "seats");
  });
  group?.assign("group", `column ${column.label} gives its limits`);
  if (group) column.assign(has(heading, "fewest") ? "min-group" : "max-group", `its heading extends ${group.label}`);
  if (column.means("credits")) column.assign("ignore", CREDITS);
  if (column.means("senior")) column.assign("at-least-one", "its heading");
  if (side === "items" && column.means("max", "min"))
    column.assign(column.means("max") ? "max-seats" : "min-seats", HEADED);
  const role = proposal(heading, side);
  if (role && role !== "ignore") column.assign(role, HEADED);
}

/** What a column that was left out could be instead. */
function usesOf(table: Table, column: Line): Remedies {
  if (!(column instanceof Column) || column.reason === CREDITS) return {};
  const { label, at, holds } = column;
  if (holds === "words" && column.kinds <= 2 && table.lists === "agents")
    return { [`each item needs one of those marked under ${label}`]: giving("at-least-one", column) };
  if (!column.hasNumber) return {};
  const isGroup = (some: Column) =>
    some.at < at && some.holds === "words" && !some.allDiffer && table.settles(some, column);
  const group = table.having("ignore").findLast(isGroup);
  const roles = group && { ...giving("group", group).roles, ...giving("max-group", column).roles };
  const own = { [`${label} is the most for each`]: giving(table.lists === "items" ? "max-seats" : "max-load", column) };
  return group ? { [`${label} is the most for each ${group.label}`]: { roles }, ...own } : own;
}
