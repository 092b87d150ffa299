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
  const valuations = turned && !isByAgent ? rows[0].map((_, column) => rows.map((row) => row[column])) : rows;
  const instance = { ...(agents && { agents }), ...(items && { items }), valuations };
  if (!conflicts?.size) return instance;

  const byAgent: Conflicts = turned ? new Map() : conflicts;
  if (turned) for (const [item, some] of conflicts) for (const agent of some) addTo(byAgent, agent, item);
  const idsOf = (some: number[]): Id[] => some.sort((a, b) => a - b).map((item) => items?.[item] ?? item);
  const forbidden = [...byAgent].sort(([a], [b]) => a - b).map(([at, some]) => [agents?.[at] ?? at, idsOf(some)]);
  const pairs = [...byAgent.values()].flat().length;
  note(reading, "conflicts", `An x or a conflict forbids the item to that agent: ${counted(pairs, "such pair")}.`);
  return { ...instance, forbidden: Object.fromEntries(forbidden) };
}

/** Adds the `marked` pairs to those that the instance forbids already. */
export function withConflicts(instance: Instance, marked: Instance["forbidden"]): Instance {
  if (!marked) return instance;
  const earlier = readEntries(instance.forbidden, "forbidden");
  const forbidden = new Map(earlier.map(([agent, items, place]) => [agent, readList(items, place) as Id[]]));
  for (const [agent, items] of Object.entries(marked))
    forbidden.set(agent, [...new Set([...(forbidden.get(agent) ?? []), ...items])]);
  return { ...instance, forbidden: Object.fromEntries(forbidden) };
}

/** "P2" goes before "P10", if the names differ in nothing but a number. */
export function inOrderOfNumber(names: string[]): string[] {
  const stem = (name: string) => /^(\D*)\d+(?:$|[.:)]? )/.exec(name)?.[1];
  const areNumbered = names.every((name) => stem(name) !== undefined && stem(name) === stem(names[0]));
  return areNumbered ? names.toSorted((a, b) => Number(/\d+/.exec(a)) - Number(/\d+/.exec(b))) : names;
}
