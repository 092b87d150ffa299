import type { Instance } from "../../solver/model/instance.js";
import { requireSize } from "../reading.js";
import { longInstance } from "../table/assemble/long.js";
import { mayHeadRows, repeatsInPairs } from "../table/guess/long.js";
import { isProfile } from "../table/numeral.js";
import type { Table } from "../table/table.js";
import { isKnown, means } from "../vocabulary.js";
import { NameIndex } from "./name-index.js";
import { areOneKind, kindOfName, representatives } from "./plain-names.js";
import type { Scanner } from "./scanner.js";

/** `corner` is the top of the table, with the roles that the careful reader gave it. */
export function scanLong(scanner: Scanner, corner: Table): Instance | undefined {
  const { header, columns, reading } = corner;
  const [[agent], [item], [value]] = [corner.having("name"), corner.having("item"), corner.having("values")];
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
  if (!scanner.isSettled || !areMoreOfTheSame(corner, agents, items, sides[0].names.length < lines)) return undefined;

  requireSize(agents.length, items.length, reading);
  const valuations = rowsOf(indexes[agent.at], indexes[item.at], values, [agents.length, items.length]);
  return valuations && longInstance(corner, { agents, items, valuations }, lines);
}

/** Whether the careful reader would judge all of the names as it did the first ones. */
function areMoreOfTheSame(corner: Table, agents: string[], items: string[], firstRepeats: boolean): boolean {
  const [[agent], [item], [value]] = [corner.having("name"), corner.having("item"), corner.having("values")];
  const sides = [agents, items].map(representatives);
  const all = sides.flat();
  const isSpecial = (name: string) => isKnown(name) && (means(name, "total") || mayHeadRows(name));
  if (all.some(isSpecial) || all.some(isProfile) !== (corner.reading.source === "openreview")) return false;
  if (agent.means("agent") && item.means("item") && value.means("value")) return all.every(kindOfName);

  // Without such headings the names show the layout. Numbers could be ids or values, until both sides repeat.
  if (corner.header && [agent, item].some(({ holds }) => holds === "values") && !repeatsInPairs(agent, item))
    return false;
  return firstRepeats && sides.every(areOneKind) && !all.some(corner.wordIn);
}

/** Undefined if a pair has two values. */
function rowsOf(agentOf: Int32Array, itemOf: Int32Array, values: Float64Array, [agents, items]: number[]) {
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
