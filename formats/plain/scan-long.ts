import type { Instance } from "../../solver/model/instance.js";
import { withMeaning } from "../meaning.js";
import { type Reading, requireSize } from "../reading.js";
import type { Table } from "../table/grid.js";
import { hasRole, isProfile, means } from "../table/headings.js";
import { longClues, noteMissing, noteSides } from "../table/long.js";
import { type LongColumns, repeatsInPairs } from "../table/long-columns.js";
import { ruleOfRow } from "../table/long-rules.js";
import type { About } from "../table/rule-lines.js";
import { wordReader } from "../table/words.js";
import { NameIndex } from "./name-index.js";
import { areOneKind, kindOfName, representatives } from "./plain-names.js";
import type { Scanner } from "./scanner.js";

/** `corner` is the top of the table, and `long` what the careful reader made of that. */
export function scanLong(scanner: Scanner, corner: Table, long: LongColumns, reading: Reading): Instance | undefined {
  const { header } = corner;
  if (corner.columns.length !== 3 || long.value.at !== 2 || long.source === "hotcrp" || reading.notices.length > 0)
    return undefined;
  if (header && !scanner.line(false)) return undefined;

  const lines = scanner.countLines();
  if (lines > reading.bounds.values) return undefined;
  const sides = [new NameIndex(scanner), new NameIndex(scanner)];
  const indexes = [new Int32Array(lines), new Int32Array(lines)];
  const values = new Float64Array(lines);
  for (let line = 0; line < lines; line++) {
    for (let side = 0; side < 2; side++) {
      indexes[side][line] = sides[side].next();
      if (indexes[side][line] < 0 || !scanner.skipSeparator()) return undefined;
    }
    if (scanner.numbers(values, line, line + 1) === line || !scanner.skipLineEnd()) return undefined;
  }

  const [agents, items] = [sides[long.agent.at].names, sides[long.item.at].names];
  const names = { agents: representatives(agents), items: representatives(items) };
  if (
    !scanner.isSettled ||
    !areMoreOfTheSame(names, long, header !== undefined, sides[0].names.length < lines, reading)
  )
    return undefined;

  requireSize(agents.length, items.length, reading);
  const valuations = rowsOf(indexes[long.agent.at], indexes[long.item.at], values, agents.length, items.length);
  if (!valuations) return undefined;
  noteSides(corner, long, reading);
  const instance = withMeaning({ agents, items, valuations }, longClues(header, long), reading);
  noteMissing(agents.length * items.length - lines, instance, reading);
  return instance;
}

/** Whether the careful reader would judge all of the names as it did the first ones. */
function areMoreOfTheSame(
  { agents, items }: Record<About, string[]>,
  long: LongColumns,
  hasHeader: boolean,
  firstRepeats: boolean,
  reading: Reading,
): boolean {
  const all = [...agents, ...items];
  const isPlain = (name: string, side: "agent" | "item") =>
    !hasRole(name) || !(means(name, "total") || ruleOfRow(name, side));
  const arePlain = agents.every((name) => isPlain(name, "agent")) && items.every((name) => isPlain(name, "item"));
  if (!arePlain || all.some(isProfile) !== (long.source === "openreview")) return false;
  if (means(long.agent.heading, "agent") && means(long.item.heading, "item") && means(long.value.heading, "value"))
    return all.every(kindOfName);

  // Without such headings the names show the layout. Numbers could be ids or values, until both sides repeat.
  const hasIds = [long.agent, long.item].some(({ holds }) => holds === "values");
  if (hasHeader && hasIds && !repeatsInPairs(long.agent, long.item)) return false;
  return firstRepeats && areOneKind(agents) && areOneKind(items) && !all.some(wordReader(reading));
}

/** Undefined if a pair has two values. */
function rowsOf(
  agentOf: Int32Array,
  itemOf: Int32Array,
  values: Float64Array,
  agents: number,
  items: number,
): number[][] | undefined {
  const rows = Array.from({ length: agents }, () => new Array<number>(items).fill(0));
  const seen = new Int32Array(Math.ceil((agents * items) / 32));
  for (let line = 0; line < values.length; line++) {
    const pair = agentOf[line] * items + itemOf[line];
    if (seen[pair >>> 5] & (1 << (pair & 31))) return undefined;
    seen[pair >>> 5] |= 1 << (pair & 31);
    rows[agentOf[line]][itemOf[line]] = values[line];
  }
  return rows;
}
