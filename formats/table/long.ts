import { refuse } from "../../solver/model/errors.js";
import type { Instance } from "../../solver/model/instance.js";
import { counted, quote } from "../../solver/model/wording.js";
import type { Clue } from "../clues.js";
import { withMeaning } from "../meaning.js";
import { refuseOffering } from "../offers.js";
import { noteOffering, type Reading, requireSize } from "../reading.js";
import { addTo, type Conflicts, toInstance, type Values } from "../values.js";
import { type Column, nameFor, noteLeftOut } from "./columns.js";
import { type Cell, cellAt, columnLabel, headingClue, type Row, rowLabel, type Table, textAt } from "./grid.js";
import { means } from "./headings.js";
import type { LongColumns } from "./long-columns.js";
import { ruleColumns, ruleRows } from "./long-rules.js";
import { noteEmpty, nothingAs, readNumbers } from "./numbers.js";
import { isBlank } from "./numeral.js";
import { KEEP_LAST, peopleIn } from "./people.js";
import { withRules } from "./rule-lines.js";
import { withoutNamed } from "./selection.js";
import { inOrderOfTime } from "./timestamps.js";

/** In HotCRP, a preference this low is how a reviewer declares a conflict. */
const HOTCRP_CONFLICT = -100;
const SOURCES = { easychair: "EasyChair", hotcrp: "HotCRP", openreview: "OpenReview" };

/** A row for each agent, item and value. A pair that has no row is worth 0. */
export function readLong(whole: Table, all: Column[], long: LongColumns, reading: Reading): Instance {
  const { agent, item, value, source } = long;
  const others = all.filter((column) => column !== agent && column !== item && column !== value);
  const sides = [agent, item].map((column) =>
    // An address tells people apart by itself.
    means(column.heading, "agent", "person", "givenName") && column.holds === "words"
      ? peopleIn(whole, column, others, reading)
      : { nameOf: (row: Row) => textAt(row, column.at), columns: [column] },
  );
  const nameOf = { agents: sides[0].nameOf, items: sides[1].nameOf };
  const named = withoutNamed(whole, (row) => [nameOf.agents(row), nameOf.items(row)]);
  const { lines, rest: body } = ruleRows(named, value.at, nameOf);
  const table = { ...named, body };
  const limits = ruleColumns(table, others, nameOf);
  const flags = others.filter(({ heading }) => means(heading, "conflict"));
  // HotCRP's own download notes a conflict beside whatever preference was entered.
  const notes = others.filter(({ heading, cells }) => means(heading, "remark") && cells.some(notesConflict));
  const read = [...sides.flatMap(({ columns }) => columns), ...flags, ...notes, ...limits.keys()];
  const leftOut = others.filter((column) => !read.includes(column));
  noteSides(table, long, reading);
  noteLeftOut(leftOut, table, reading);

  const [agents, items] = [indexNames(table, agent, nameOf.agents), indexNames(table, item, nameOf.items)];
  requireSize(agents.size, items.size, reading);
  const areBids = source !== undefined || /^bids?$/i.test(String(value.heading));
  const valued = source === "hotcrp" ? body.map((row) => withBarePreference(row, value.at)) : body;
  const numbers = readNumbers({ ...table, body: valued, columns: [value.at] }, agent.at, reading, areBids);
  const entries = body.map((row, at): Entry => {
    const [number] = numbers.rows[at];
    const isFlagged =
      flags.some((flag) => isSet(cellAt(row, flag.at))) || notes.some((note) => notesConflict(textAt(row, note.at)));
    const isBarred = numbers.conflicts.has(at) || isFlagged || (source === "hotcrp" && number <= HOTCRP_CONFLICT);
    return {
      row,
      agent: agents.get(nameOf.agents(row)) ?? 0,
      item: items.get(nameOf.items(row)) ?? 0,
      number,
      isConflict: isBarred,
    };
  });

  const { values, missing } = tabulated(table, entries, [...agents.keys()], [...items.keys()], reading);
  const clues = [...numbers.clues, ...longClues(table.header, long), ...table.titles];
  const instance = withMeaning(toInstance(values, false, reading), clues, reading);
  if (flags.length === 0) noteEmpty(numbers.empty, instance.meaning, reading);
  noteMissing(missing, instance, reading);
  return withRules(instance, [...lines, ...limits.values()], reading);
}

interface Entry {
  row: Row;
  agent: number;
  item: number;
  number: number;
  isConflict: boolean;
}

/** A conflict stands, whatever else is said of the pair. */
function tabulated(
  table: Table,
  entries: Entry[],
  agents: string[],
  items: string[],
  reading: Reading,
): { values: Values; missing: number } {
  const { repeats } = reading.options;
  if (repeats) {
    const places = new Map(inOrderOfTime(table).map((row, place) => [row, place]));
    entries.sort((a, b) => (places.get(a.row) ?? 0) - (places.get(b.row) ?? 0));
  }
  const standing = new Map<number, Entry>();
  let repeated = 0;
  for (const entry of entries) {
    const pair = entry.agent * items.length + entry.item;
    const earlier = standing.get(pair);
    if (!earlier || entry.isConflict) standing.set(pair, entry);
    else if (earlier.isConflict) continue;
    else if (repeats) {
      if (repeats === "last") standing.set(pair, entry);
      repeated++;
    } else
      refuseOffering(
        "duplicate_name",
        `Rows ${rowLabel(earlier.row)} and ${rowLabel(entry.row)} both give the value of ${quote(items[entry.item])} to ${quote(agents[entry.agent])}. Delete one, or set the option repeats to "last" to keep the later one.`,
        KEEP_LAST,
      );
  }
  if (repeated > 0)
    reading.notices.push(`Kept the ${repeats} value of each pair, and left out ${counted(repeated, "row")}.`);

  const rows = agents.map(() => new Array<number>(items.length).fill(0));
  const conflicts: Conflicts = new Map();
  for (const { agent, item, number, isConflict } of standing.values()) {
    if (isConflict) addTo(conflicts, agent, item);
    else rows[agent][item] = number;
  }
  return {
    values: { rowNames: agents, columnNames: items, rows, conflicts },
    missing: agents.length * items.length - standing.size,
  };
}

export function longClues(header: Row | undefined, { value, item }: LongColumns): Clue[] {
  return [
    ...headingClue(textAt(header, value.at), "heading", "numbers"),
    ...headingClue(textAt(header, item.at), "heading", "items"),
  ];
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

function notesConflict(note: Cell): boolean {
  return /(^|[;,] *)(conflict(ed| of interest)?|coi)( *[;,:(]|$)/i.test(String(note));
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
