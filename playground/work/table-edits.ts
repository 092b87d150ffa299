// Edits of the table itself.

import type { Meaning } from "envy-graph";
import {
  freshName,
  type Renaming,
  renameEntry,
  renameInKept,
  renameInRules,
  setForbidden,
  setGroup,
  unchanged,
} from "./rule-edits.js";
import type { Work } from "./work.js";

/** What a cell holds: a value, or the mark of a forbidden pair. */
export type Entry = number | "forbidden";

export function setCell(work: Work, agent: number, item: number, entry: Entry): Work {
  const marked = setForbidden(work, work.agents[agent], work.items[item], entry === "forbidden");
  return entry === "forbidden"
    ? marked
    : { ...marked, rows: work.rows.with(agent, work.rows[agent].with(item, entry)) };
}

/** Fills the cells from (`top`, `left`) on, and grows the table where the block does not fit. */
export function setBlock(work: Work, top: number, left: number, block: Entry[][]): Work {
  let filled = work;
  for (const [down, line] of block.entries()) {
    if (top + down === filled.agents.length) filled = addAgent(filled);
    for (const [across, entry] of line.entries()) {
      if (left + across === filled.items.length) filled = addItem(filled);
      filled = setCell(filled, top + down, left + across, entry);
    }
  }
  return filled;
}

export function setMeaning(work: Work, meaning: Meaning): Work {
  return { ...work, meaning, isMeaningAssumed: false };
}

/** Gives everybody these values, from the column `left` on. */
export function setAgreed(work: Work, left: number, values: number[]): Work {
  const fill = (row: Float64Array): Float64Array => row.map((value, item) => values[item - left] ?? value);
  return { ...work, rows: work.rows.map(fill) };
}

/** Undefined where people differ. */
export function agreedOn({ rows }: Work, item: number): number | undefined {
  return rows.every((row) => row[item] === rows[0][item]) ? rows[0][item] : undefined;
}

export function addAgent(work: Work, takesAgreed = false): Work {
  // A newcomer must not be taken for somebody who has left.
  const name = freshName("Person", work.agents, Object.keys(work.kept?.division ?? {}));
  const row = work.rows[0].map((_, item) => (takesAgreed && agreedOn(work, item)) || 0);
  const grown = { ...work, agents: [...work.agents, name], rows: [...work.rows, row] };
  const group = Object.keys(work.rules.groups).at(-1);
  return group === undefined ? grown : setGroup(grown, name, group);
}

export function addItem(work: Work): Work {
  const name = freshName("Item", work.items, Object.values(work.kept?.division ?? {}).flat());
  const rows = work.rows.map((row) => {
    const longer = new Float64Array(row.length + 1);
    longer.set(row);
    return longer;
  });
  return { ...work, items: [...work.items, name], rows, order: work.order && [...work.order, name] };
}

/** Without a `name`, removes the agent. */
export function renameAgent(work: Work, agent: number, name?: string): Work {
  const rename = replacing(work.agents[agent], name);
  return {
    ...work,
    agents: renamed(work.agents, rename),
    rows: name === undefined ? work.rows.toSpliced(agent, 1) : work.rows,
    rules: renameInRules(work.rules, rename, unchanged),
    kept: renameInKept(work.kept, rename, unchanged),
    labels: relabelled(work, "agents", work.agents[agent], name),
  };
}

/** Without a `name`, removes the item. */
export function renameItem(work: Work, item: number, name?: string): Work {
  const rename = replacing(work.items[item], name);
  const without = (row: Float64Array): Float64Array =>
    row
      .slice()
      .copyWithin(item, item + 1)
      .slice(0, -1);
  return {
    ...work,
    items: renamed(work.items, rename),
    rows: name === undefined ? work.rows.map(without) : work.rows,
    rules: renameInRules(work.rules, unchanged, rename),
    kept: renameInKept(work.kept, unchanged, rename),
    labels: relabelled(work, "items", work.items[item], name),
    order: work.order && renamed(work.order, rename),
  };
}

function relabelled({ labels }: Work, side: "agents" | "items", from: string, to = from): Work["labels"] {
  return labels && { ...labels, [side]: renameEntry(labels[side] ?? {}, from, to) };
}

function replacing(from: string, to: string | undefined): Renaming {
  return (name) => (name === from ? to : name);
}

function renamed(names: string[], rename: Renaming): string[] {
  return names.map(rename).filter((name) => name !== undefined);
}
