import type { Instance } from "../../solver/model/instance.js";
import { withMeaning } from "../meaning.js";
import { type Reading, requireSize } from "../reading.js";
import type { Side } from "../roles.js";
import { longClues, noteMissing } from "../table/assemble/long.js";
import { isProfile } from "../table/columns.js";
import { type Column, type Table, withRole } from "../table/grid.js";
import { mayHeadRows } from "../table/guess/long.js";
import { repeatsInPairs } from "../table/namer.js";
import { wordReader } from "../table/words.js";
import { isKnown, means } from "../vocabulary.js";
import { NameIndex } from "./name-index.js";
import { areOneKind, kindOfName, representatives } from "./plain-names.js";
import type { Scanner } from "./scanner.js";

/** `corner` is the top of the table, with the roles that the careful reader gave it. */
export function scanLong(scanner: Scanner, corner: Table, reading: Reading): Instance | undefined {
  const { header, columns } = corner;
  const [agent, item, value] = (["name", "item", "values"] as const).map((role) => withRole(columns, role)[0]);
  if (columns.length !== 3 || value.at !== 2 || reading.source === "hotcrp") return undefined;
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

  const [agents, items] = [sides[agent.at].names, sides[item.at].names];
  const names = { agents: representatives(agents), items: representatives(items) };
  const isSame = areMoreOfTheSame(names, [agent, item, value], sides[0].names.length < lines, reading);
  if (!scanner.isSettled || !isSame) return undefined;

  requireSize(agents.length, items.length, reading);
  const valuations = rowsOf(indexes[agent.at], indexes[item.at], values, agents.length, items.length);
  if (!valuations) return undefined;
  const instance = withMeaning({ agents, items, valuations }, longClues(corner), reading);
  noteMissing(agents.length * items.length - lines, instance, reading);
  return instance;
}

/** Whether the careful reader would judge all of the names as it did the first ones. */
function areMoreOfTheSame(
  { agents, items }: Record<Side, string[]>,
  [agent, item, value]: Column[],
  firstRepeats: boolean,
  reading: Reading,
): boolean {
  const all = [...agents, ...items];
  const isSpecial = (name: string) => isKnown(name) && (means(name, "total") || mayHeadRows(name));
  if (all.some(isSpecial) || all.some(isProfile) !== (reading.source === "openreview")) return false;
  if (means(agent.heading, "agent") && means(item.heading, "item") && means(value.heading, "value"))
    return all.every(kindOfName);

  // Without such headings the names show the layout. Numbers could be ids or values, until both sides repeat.
  const hasIds = [agent, item].some(({ holds }) => holds === "values");
  if (value.heading !== "" && hasIds && !repeatsInPairs(agent, item)) return false;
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
