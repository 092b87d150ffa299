import { refuse } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { counted, quote } from "../../model/wording.js";
import { type Clue, withMeaning } from "../meaning.js";
import { refuseOffering } from "../offers.js";
import { noteOffering, type Reading, requireSize } from "../reading.js";
import { type Pair, toInstance } from "../values.js";
import { type Column, nameFor, noteLeftOut } from "./columns.js";
import { type Cell, cellAt, columnLabel, headingClue, type Row, rowLabel, type Table, textAt } from "./grid.js";
import { means } from "./headings.js";
import type { LongColumns } from "./long-columns.js";
import { type RuleColumn, ruleColumns } from "./long-rules.js";
import { noteEmpty, nothingAs, readNumbers } from "./numbers.js";
import { isBlank } from "./numeral.js";
import { KEEP_LAST, peopleIn } from "./people.js";
import { rulesFrom } from "./rule-lines.js";
import { withoutNamed } from "./selection.js";
import { inOrderOfTime } from "./timestamps.js";

/** In HotCRP, a preference this low is how a reviewer declares a conflict. */
const HOTCRP_CONFLICT = -100;
const SOURCES = { easychair: "EasyChair", hotcrp: "HotCRP", openreview: "OpenReview" };

/** A row for each agent, item and value. A pair that has no row is worth 0. */
export function readLong(whole: Table, all: Column[], long: LongColumns, reading: Reading): Instance {
  const { agent, item, value, source } = long;
  const rest = all.filter((column) => column !== agent && column !== item && column !== value);
  const [agentSide, itemSide] = [agent, item].map((column) =>
    // An address tells people apart by itself.
    means(column.heading, "agent", "person", "givenName") && column.holds === "words"
      ? peopleIn(whole, column, rest, reading)
      : { nameOf: (row: Row) => textAt(row, column.at), columns: [column] },
  );
  const table = withoutNamed(whole, (row) => [agentSide.nameOf(row), itemSide.nameOf(row)]);
  const { header, body } = table;
  const flags = rest.filter(({ heading }) => means(heading, "conflict"));
  const rules: RuleColumn[] = ruleColumns(table, rest, { agents: agentSide.nameOf, items: itemSide.nameOf });
  const read = [...agentSide.columns, ...itemSide.columns, ...flags, ...rules.map(({ column }) => column)];
  noteSides(table, long, reading);
  noteLeftOut(
    rest.filter((column) => !read.includes(column)),
    table,
    reading,
  );

  const [agents, items] = [indexNames(table, agent, agentSide.nameOf), indexNames(table, item, itemSide.nameOf)];
  requireSize(agents.size, items.size, reading);
  const areBids = source !== undefined || (means(value.heading, "value") && /bid/i.test(String(value.heading)));
  const valued = source === "hotcrp" ? body.map((row) => withBarePreference(row, value.at)) : body;
  const numbers = readNumbers({ ...table, body: valued, columns: [value.at] }, agent.at, reading, areBids);
  const marked = new Set(numbers.conflicts.map(([at]) => at));
  const entries = new Map(
    body.map((row, at): [Row, number | "x"] => {
      const [number] = numbers.rows[at];
      const isConflict =
        marked.has(at) ||
        flags.some((flag) => isSet(cellAt(row, flag.at))) ||
        (source === "hotcrp" && number <= HOTCRP_CONFLICT);
      return [row, isConflict ? "x" : number];
    }),
  );

  const rows = Array.from(agents, () => new Array<number>(items.size).fill(0));
  const seen = new Map<number, Row>();
  const conflicts = new Map<number, Pair>();
  const { repeats } = reading.options;
  let repeated = 0;
  for (const row of repeats ? inOrderOfTime(table) : body) {
    const [who, what] = [agentSide.nameOf(row), itemSide.nameOf(row)];
    const [i, j] = [agents.get(who) ?? 0, items.get(what) ?? 0];
    const [pair, entry] = [i * items.size + j, entries.get(row) ?? 0];
    const earlier = seen.get(pair);
    seen.set(pair, row);
    // A conflict stands, whatever else is said of the pair.
    if (entry === "x") conflicts.set(pair, [i, j]);
    if (entry === "x" || conflicts.has(pair)) rows[i][j] = 0;
    else if (!earlier || repeats === "last") rows[i][j] = entry;
    if (!earlier || conflicts.has(pair)) continue;
    repeated++;
    if (!repeats)
      refuseOffering(
        "duplicate_name",
        `Rows ${rowLabel(earlier)} and ${rowLabel(row)} both give the value of ${quote(what)} to ${quote(who)}. Delete one, or set the option repeats to "last" to keep the later one.`,
        KEEP_LAST,
      );
  }
  if (repeated > 0)
    reading.notices.push(`Kept the ${repeats} value of each pair, and left out ${counted(repeated, "row")}.`);

  const values = {
    rowNames: [...agents.keys()],
    columnNames: [...items.keys()],
    rows,
    conflicts: [...conflicts.values()],
  };
  const clues = [...numbers.clues, ...longClues(header, value.at, item.at), ...table.titles];
  const instance = withMeaning(toInstance(values, false, reading), clues, reading);
  if (flags.length === 0) noteEmpty(numbers.empty, instance.meaning, reading);
  noteMissing(agents.size * items.size - seen.size, instance, reading);
  return { ...instance, ...rulesFrom(rules, agents.size, reading) };
}

export function longClues(header: Row | undefined, value: number, item: number): Clue[] {
  return [...headingClue(textAt(header, value)), ...headingClue(textAt(header, item))];
}

export function noteMissing(pairs: number, { meaning }: Instance, { notices }: Reading): void {
  if (pairs > 0)
    notices.push(`Read as ${nothingAs(meaning)}: ${counted(pairs, "pair")} of an agent and an item without a row.`);
}

/** Says who the agents are, where a conference system or the cells decided that. */
export function noteSides(
  { header }: Pick<Table, "header">,
  { agent, item, source, isTurned }: LongColumns,
  reading: Reading,
): void {
  reading.source = source;
  const { agentColumn, itemColumn, agentsIn } = reading.options;
  if ((!source && !isTurned) || agentColumn || itemColumn || (agentsIn && !header)) return;
  const [agents, items] = [agent, item].map(({ at }) => columnLabel(header, at));
  const origin = source ? `This looks like a file from ${SOURCES[source]}. ` : "";
  noteOffering(
    reading,
    `${origin}The agents are in column ${agents} and the items in column ${items}; one without any row is not in the file. To swap them, set the option agentColumn to ${quote(nameFor(item))}.`,
    ["Swap agents and items", { agentColumn: nameFor(item), itemColumn: nameFor(agent) }],
  );
}

/** HotCRP leaves a preference of 0 empty, and may add a letter for expertise. */
function withBarePreference(row: Row, column: number): Row {
  const cells = [...row.cells];
  cells[column] = textAt(row, column).replace(/^(-?\d+) ?[XYZ]$/i, "$1") || 0;
  return { ...row, cells };
}

function isSet(flag: Cell): boolean {
  return !isBlank(flag) && !/^(0|no?|false|none|n\/a|no conflict)$/i.test(String(flag));
}

function indexNames({ header, body }: Table, { at }: Column, nameOf: (row: Row) => string): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const row of body) {
    const name = nameOf(row);
    if (name === "")
      refuse("invalid_file", `Row ${rowLabel(row)}, column ${columnLabel(header, at)} is empty. Add the name.`);
    if (!indexes.has(name)) indexes.set(name, indexes.size);
  }
  return indexes;
}
