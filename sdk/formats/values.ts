import { readEntries, readList } from "../model/fields.js";
import type { Id, Instance } from "../model/instance.js";
import { counted } from "../model/wording.js";
import type { Reading } from "./reading.js";

export type Pair = [row: number, column: number];

/** Numbers and their names as they lie in the file, whichever way round that is. */
export interface Values {
  rowNames?: string[];
  columnNames?: string[];
  rows: number[][];
  /** Whether `rows` has a row for each agent already, even where the file has a column for each. */
  isByAgent?: boolean;
  /** The cells that hold a conflict. Their number is 0. */
  conflicts?: Pair[];
}

function transposed(rows: number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** `turned` says that the agents are in the columns. */
export function toInstance(values: Values, turned: boolean, { notices }: Reading): Instance {
  const { rowNames, columnNames, rows, isByAgent, conflicts = [] } = values;
  const [agents, items] = turned ? [columnNames, rowNames] : [rowNames, columnNames];
  const instance = {
    ...(agents && { agents }),
    ...(items && { items }),
    valuations: turned && !isByAgent ? transposed(rows) : rows,
  };
  if (conflicts.length === 0) return instance;

  const forbidden = new Map<Id, Id[]>();
  const pairs = conflicts.map(([row, column]) => (turned ? [column, row] : [row, column]));
  for (const [agent, item] of pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    const id = agents?.[agent] ?? agent;
    const banned = forbidden.get(id) ?? [];
    banned.push(items?.[item] ?? item);
    forbidden.set(id, banned);
  }
  notices.push(`An x or a conflict forbids the item to that agent: ${counted(pairs.length, "such pair")}.`);
  return { ...instance, forbidden: Object.fromEntries(forbidden) };
}

/** Adds the `marked` pairs to those that the instance forbids already. */
export function withConflicts(instance: Instance, marked: Instance["forbidden"]): Instance {
  if (!marked) return instance;
  const forbidden = new Map(
    readEntries(instance.forbidden, "forbidden").map(([agent, items, place]) => [
      agent,
      readList(items, place) as Id[],
    ]),
  );
  for (const [agent, items] of Object.entries(marked))
    forbidden.set(agent, [...new Set([...(forbidden.get(agent) ?? []), ...items])]);
  return { ...instance, forbidden: Object.fromEntries(forbidden) };
}
