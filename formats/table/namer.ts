import type { Side } from "../roles.js";
import { means } from "../vocabulary.js";
import { type Cell, type Column, cellAt, filled, type Row, type Table, textAt, withRole } from "./grid.js";

export interface Namer {
  /** None if that side is not named in the rows. */
  columns: Column[];
  nameOf(row: Row): string;
  /** The address or id that tells people apart, or "". */
  idOf(row: Row): string;
  /** The names that were given their ids. */
  namesakes: Set<string>;
}

/** Names a row's agent or item by the columns that have that role. */
export function namerOf({ columns: all, body }: Table, side: Side): Namer {
  const columns = withRole(all, side === "agents" ? "name" : "item");
  const owner = withRole(all, "name").length > 0 ? "agents" : "items";
  const ids = withRole(all, "id").filter((id) => (id.side ?? owner) === side);
  const plain = joiner(columns);
  const idOf = (row: Row) =>
    ids
      .map(({ at, holds }) => (holds === "words" ? textAt(row, at) : textAt(row, at).toLowerCase()))
      .join(" ")
      .trim();
  const namesakes = namesWithSeveral(ids.length > 0 ? body : [], plain, idOf);
  const nameOf = (row: Row) => (namesakes.has(plain(row)) && idOf(row) ? `${plain(row)} (${idOf(row)})` : plain(row));
  return { columns, nameOf: namesakes.size > 0 ? nameOf : plain, idOf, namesakes };
}

/** The text of these columns as one, with a given name first. */
export function joiner(columns: Column[]): (row: Row) => string {
  if (columns.length === 1) return (row) => textAt(row, columns[0].at);
  const order = columns.toSorted(
    (a, b) => Number(means(b.heading, "givenName")) - Number(means(a.heading, "givenName")),
  );
  return (row) => filled({ cells: order.map(({ at }) => cellAt(row, at)) }).join(" ");
}

/** The names that go with more than one entry. An empty one does not count. */
export function namesWithSeveral<Name>(
  rows: Row[],
  nameOf: (row: Row) => Name,
  entryOf: (row: Row) => Cell,
): Set<Name> {
  const [entries, several] = [new Map<Name, Cell>(), new Set<Name>()];
  for (const row of rows) {
    const [name, entry] = [nameOf(row), entryOf(row)];
    if (name === "" || entry === "") continue;
    if ((entries.get(name) ?? entry) !== entry) several.add(name);
    entries.set(name, entry);
  }
  return several;
}

/** Whether agents have several rows, each for another item. */
export function repeatsInPairs(agent: Column, item: Column): boolean {
  const [agents, items] = [new Set(agent.cells).size, new Set(item.cells).size];
  if (agent.cells.length !== item.cells.length || agents === agent.cells.length) return false;
  return new Set(agent.cells.map((name, at) => `${name}\0${item.cells[at]}`)).size > Math.max(agents, items);
}

/** "P2" goes before "P10", if the names differ in nothing but a number. */
export function inOrderOfNumber(names: string[]): string[] {
  const stem = (name: string) => /^(\D*)\d+(?:$|[.:)]? )/.exec(name)?.[1];
  const number = (name: string) => Number(/\d+/.exec(name));
  const areNumbered = names.every((name) => stem(name) !== undefined && stem(name) === stem(names[0]));
  return areNumbered ? names.toSorted((a, b) => number(a) - number(b)) : names;
}
