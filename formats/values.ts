import { readEntries, readList } from "../solver/model/fields.js";
import type { Id, Instance } from "../solver/model/instance.js";
import { counted } from "../solver/model/wording.js";
import { note, type Reading } from "./reading.js";

/** For each row that has any, the columns of the cells that hold a conflict. */
export type Conflicts = Map<number, number[]>;

export function addTo<Key, Entry>(lists: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  if (!lists.get(key)?.push(entry)) lists.set(key, [entry]);
}

/** Numbers and their names as they lie in the file, whichever way round that is. */
export interface Values {
  rowNames?: string[];
  columnNames?: string[];
  rows: number[][];
  /** Whether `rows` has a row for each agent already, even where the file has a column for each. */
  isByAgent?: boolean;
  /** Their number is 0. */
  conflicts?: Conflicts;
}

/** `turned` says that the agents are in the columns. */
export function toInstance(values: Values, turned: boolean, reading: Reading): Instance {
  const { rowNames, columnNames, rows, isByAgent, conflicts } = values;
  const [agents, items] = turned ? [columnNames, rowNames] : [rowNames, columnNames];
  const instance = {
    ...(agents && { agents }),
    ...(items && { items }),
    valuations: turned && !isByAgent ? rows[0].map((_, column) => rows.map((row) => row[column])) : rows,
  };
  if (!conflicts?.size) return instance;

  const byAgent: Conflicts = turned ? new Map() : conflicts;
  if (turned) for (const [item, some] of conflicts) for (const agent of some) addTo(byAgent, agent, item);
  const forbidden = [...byAgent]
    .sort(([a], [b]) => a - b)
    .map(([agent, some]): [Id, Id[]] => [
      agents?.[agent] ?? agent,
      some.sort((a, b) => a - b).map((item) => items?.[item] ?? item),
    ]);
  const pairs = forbidden.reduce((sum, [, some]) => sum + some.length, 0);
  note(reading, "conflicts", `An x or a conflict forbids the item to that agent: ${counted(pairs, "such pair")}.`);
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
