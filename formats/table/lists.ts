// A second table, which lists every item or every agent with its limits.

import { EnvyGraphError, refuse } from "../../solver/model/errors.js";
import type { Instance } from "../../solver/model/instance.js";
import { say, setting } from "../../solver/model/message.js";
import { counted, listed, quote } from "../../solver/model/wording.js";
import { lookOf } from "../lookalikes.js";
import { giving, note, type Reading, type Remedy, requireSize } from "../reading.js";
import type { Side } from "../roles.js";
import { has, isKnown, means } from "../vocabulary.js";
import { nothingAs } from "./assemble/numbers.js";
import { requireDifferent } from "./assemble/repeats.js";
import { ruleColumns, withRules } from "./assemble/rules.js";
import { requireNames } from "./assemble/wide.js";
import { inPlay, narrow, proposal } from "./columns.js";
import {
  allDiffer,
  assign,
  type Cell,
  type Column,
  cellAt,
  columnLabel,
  filled,
  folded,
  type Grid,
  type Row,
  type Table,
  withRole,
} from "./grid.js";
import { ABOVE, DEEPEST_HEADER } from "./guess/margins.js";
import { guessLabels } from "./guess/names.js";
import { CREDITS, HEADED, sum } from "./guess/rules.js";
import { joiner, namesWithSeveral } from "./namer.js";
import { frameTable, ignoreTheRest, keepLabels, noteLeftOut } from "./table.js";

const MOST_LISTED = 8;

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
  if (!names || !Array.isArray(rows))
    refuse("invalid_option", `The values do not name their ${side}, so none can be matched.`);
  const [exact, byLook] = [new Set(names), new Map(names.map((name) => [lookOf(name), name]))];
  const match = (cell: Cell) => (exact.has(String(cell)) ? String(cell) : byLook.get(lookOf(String(cell))));
  const table = frameTable(grid, reading, (some) => listHeader(some, match), side);
  const key = guessKey(table, side, match);
  const nameOf = (row: Row) => match(key(row)) ?? key(row);
  for (const row of table.body) reading.given.applyToRow(row, key(row));
  narrow(table);
  guessLimits(table, side);
  guessLabels(table);
  ignoreTheRest(table);
  requireNames(table.body, nameOf, withRole(table.columns, "name", "item")[0]);
  requireDifferent({ ...table, columns: [] }, nameOf, (row) => `are both ${quote(nameOf(row))}`, reading);

  const all = table.body.map(nameOf);
  const isListed = new Set(all);
  const unlisted = names.filter((name) => !isListed.has(name));
  if (unlisted.length > 0) {
    const some = unlisted.map((name, at) => `${quote(name)}${at < MOST_LISTED ? nearestTo(name, all) : ""}`);
    refuse(
      "unknown_id",
      `It lacks ${counted(unlisted.length, side.slice(0, -1))} that the values name: ${listed(some, MOST_LISTED)}. Spell each alike in both tables, or add its row.`,
    );
  }
  const added = all.filter((name) => !exact.has(name));
  const [height, width] = side === "agents" ? [all.length, rows[0].length] : [rows.length, all.length];
  requireSize(height, width, reading);
  const valuations = Array.from({ length: height }, (_, at) =>
    (rows[at] ?? []).concat(new Array(width - (rows[at]?.length ?? 0)).fill(0)),
  );
  if (added.length > 0)
    note(
      reading,
      "added",
      `Added from the table of ${side}, as ${nothingAs(instance.meaning)} throughout: ${listed(added.map(quote))}.`,
    );
  keepLabels(table, side, nameOf, reading);
  const ruled = withRules(
    { ...instance, [side]: [...names, ...added], valuations },
    ruleColumns(table, { [side]: nameOf }),
    reading,
  );
  noteLeftOut(table, reading, (line) => ("at" in line && line.reason !== CREDITS ? usesOf(line, table, side) : []));
  return side === "items" && added.length > 0 ? withPlaceForAll(ruled, reading) : ruled;
}

/** An item that nobody chose is listed for those whom their own choices leave out, who would not take it otherwise. */
function withPlaceForAll(instance: Instance, reading: Reading): Instance {
  const { meaning, seats, loads, quotas, forbidden, valuations = [] } = instance;
  const places = sum(Object.values(seats?.items ?? {}).map(({ max = 0 }) => max));
  if (meaning !== "rank" || loads || quotas || forbidden || places < Number(valuations.length)) return instance;
  note(
    reading,
    "place_for_all",
    say`There are places for all, so everybody gets one, if need be unchosen. To undo that, set ${setting("loads.min", 0)}.`,
  );
  return { ...instance, loads: { min: 1 } };
}

/** The first full row, unless it names one of those listed. A bare list of names has a heading only if we know it. */
function listHeader(rows: Row[], match: (cell: Cell) => unknown): Row | undefined {
  const top = withRole(rows.slice(0, DEEPEST_HEADER), undefined, "header", "values");
  if (top.length === 0) refuse("invalid_file", "It is empty. It needs a row for each.");
  const widest = Math.max(...top.map((row) => filled(row).length));
  const first =
    withRole(top, "header")[0] ??
    top.find((row) => filled(row).length >= Math.min(2, widest) || row.cells.some(match)) ??
    top[0];
  for (const row of top.slice(0, top.indexOf(first))) assign(row, "ignore", ABOVE);
  if (!first.cells.some(match) && (widest > 1 || isKnown(filled(first)[0])))
    assign(first, "header", "it is the first row, and names nobody");
  return first.role === "header" ? first : undefined;
}

/** The column in which most of the names are found, or a given name and a surname together. */
function guessKey(table: Table, side: Side, match: (cell: Cell) => unknown): (row: Row) => string {
  const free = withRole(inPlay(table), undefined);
  const found = (columns: Column[]) => new Set(table.body.map(joiner(columns)).map(match).filter(Boolean)).size;
  const candidates = [...free.map((column) => [column]), ...free.slice(1).map((column, at) => [free[at], column])];
  const [best] = candidates
    .slice(0, 200)
    .map((columns) => ({ columns, count: found(columns) }))
    .sort((a, b) => b.count - a.count);
  const given = withRole(table.columns, "name", "item");
  if (given.length === 0 && !best) refuse("invalid_file", "It has no column of names.");
  const columns = given.length > 0 ? given : best.columns;
  for (const column of columns)
    Object.assign(column, {
      role: side === "agents" ? "name" : "item",
      reason: column.reason ?? "it holds the names that the values have",
    });
  return joiner(columns);
}

function guessLimits({ columns }: Table, side: Side): void {
  const [most, least] = side === "items" ? (["max-seats", "min-seats"] as const) : (["max-load", "min-load"] as const);
  for (const column of withRole(columns, undefined)) {
    const heading = folded(column.heading).replace(/_/g, " ");
    // "Supervisor max" is the limit of the groups under "Supervisor".
    const restBeside = (group: Column) => heading.replace(folded(group.heading), "").replace(/ per /, "").trim();
    const isLimitOf = (group: Column) =>
      group.holds === "words" &&
      /^(group)?$/.test(group.role ?? "") &&
      restBeside(group) !== heading &&
      means(restBeside(group), "most", "max", "least", "min", "load", "seats");
    const group = column.holds === "values" ? columns.find(isLimitOf) : undefined;
    if (group) assign(group, "group", `column ${columnLabel(column)} gives its limits`);
    if (group)
      assign(column, has(heading, "fewest") ? "min-group" : "max-group", `its heading extends ${columnLabel(group)}`);
    if (means(heading, "credits")) assign(column, "ignore", CREDITS);
    const role = means(heading, "max")
      ? most
      : means(heading, "min")
        ? least
        : means(heading, "senior")
          ? "at-least-one"
          : proposal(heading, side);
    if (role && role !== "ignore" && column.holds !== "nothing") assign(column, role, HEADED);
  }
}

/** What a column that was left out could be instead. */
function usesOf(column: Column, { columns, body }: Table, side: Side): Remedy[] {
  const label = columnLabel(column);
  if (column.holds === "words" && new Set(column.cells).size <= 2 && side === "agents")
    return [[`each item needs one of those marked under ${label}`, giving("at-least-one", [column], side)]];
  if (column.holds !== "values") return [];
  const keepsTo = ({ at }: Column) =>
    namesWithSeveral(
      body,
      (row) => cellAt(row, at),
      (row) => cellAt(row, column.at),
    ).size === 0;
  const group = withRole(columns, "ignore").findLast(
    (some) => some.at < column.at && some.holds === "words" && !allDiffer(some) && keepsTo(some),
  );
  const own: Remedy = [
    `${label} is the most for each`,
    giving(side === "items" ? "max-seats" : "max-load", [column], side),
  ];
  const roles = group && { ...giving("group", [group], side).roles, ...giving("max-group", [column], side).roles };
  return group ? [[`${label} is the most for each ${columnLabel(group)}`, { roles }], own] : [own];
}

/** The name that shares most letters and pairs of letters with this one, if any shares a third. */
function nearestTo(name: string, others: string[]): string {
  const piecesOf = (text: string) =>
    new Set([...lookOf(text)].flatMap((letter, at, all) => [letter, all[at - 1] + letter]));
  const own = piecesOf(name);
  const likeness = (pieces: Set<string>) =>
    [...pieces].filter((piece) => own.has(piece)).length / Math.max(own.size, pieces.size);
  const [best] = others.map((other) => ({ other, share: likeness(piecesOf(other)) })).sort((a, b) => b.share - a.share);
  return best?.share > 1 / 3 ? ` (nearest: ${quote(best.other)})` : "";
}
