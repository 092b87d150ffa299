// The rules as a network: two trees that share their root, the hub, and an arc for each pair from one tree to the other.
//
//   hub → group of items → item → (item, role) → pair → (agent, category) → agent → group of agents → hub
//
// Each node stands for a set of pairs, and the arc to its parent counts those that occur. The network is the same read
// backwards, so the core knows only rows, which units leave, and columns, which they reach. A line is a row or a column.

import { type Bytes, type Ints, lanesAbove, type Reals } from "../machine.js";

export const HUB: i32 = 0;

/** Flags in `barred`: for good, because the pair's one seat is taken, and for a while. */
export const FORBIDDEN: i32 = 1;
export const SEATED: i32 = 2;
export const CLOSED: i32 = 4;

/** By node. A parent comes before its children. */
export class Tree {
  constructor(
    readonly size: i32,
    readonly parents: Ints,
    readonly mins: Ints,
    readonly maxes: Ints,
    /** The line that the node is, or lies within. NONE for a group. */
    readonly lines: Ints,
    /** The lanes whose pairs end at the node itself: where they start in its side's `lanes`, and how many there are. */
    readonly firstLanes: Ints,
    readonly laneCounts: Ints,
  ) {}
}

/** The items or the agents. Their nodes are the groups, then the lines, then those within the lines. */
export class Side {
  firstNode: i32 = 0;
  endNode: i32 = 0;
  firstLine: i32 = 0;
  lines: i32 = 0;
  /** Whether any line has nodes within it. */
  isLayered: bool = false;

  constructor(
    /** Line → whether each of its pairs occurs at most once. */
    readonly seated: Bytes,
    /** Line → where its shape starts in `innermost` and `lanes`. Lines that are divided alike share one. */
    readonly shapes: Ints,
    /** Line → the first node within it. */
    readonly firstInner: Ints,
    /** Shape × lane → the innermost node within the line that has the pair, counted from 1, or 0 for the line itself. */
    readonly innermost: Ints,
    /** Each shape's lanes, sorted by `innermost`. */
    readonly lanes: Ints,
  ) {}

  has(node: i32): bool {
    return node >= this.firstNode && node < this.endNode;
  }

  /** The node at which a pair ends on this side. */
  leafOf(line: i32, lane: i32): i32 {
    const inner = this.isLayered ? this.innermost[this.shapes[line] + lane] : 0;
    return inner === 0 ? this.firstLine + line : this.firstInner[line] + inner - 1;
  }
}

/** The arcs of the pairs are never stored. They are the table, read a row at a time. */
export class Network {
  constructor(
    readonly tree: Tree,
    readonly rows: Side,
    readonly columns: Side,
    /** At `row * stride + column`. With a stride of 0, all rows are the same. */
    readonly values: Reals,
    readonly stride: i32,
    /** At `pair(row, column)`. */
    readonly barred: Bytes,
  ) {}

  pair(row: i32, column: i32): i32 {
    return row * this.columns.lines + column;
  }

  value(row: i32, column: i32): f64 {
    return this.values[row * this.stride + column];
  }

  /**
   * Of a row node's lanes `from` to `to`, lists in `found`, and counts, the columns whose value is above the bar of their
   * node plus `level`.
   */
  columnsAbove(node: i32, from: i32, to: i32, bars: Reals, level: f64, found: Ints): i32 {
    const columns = this.columns;
    const row = this.tree.lines[node];
    const start = row * this.stride;
    if (!columns.isLayered && this.tree.laneCounts[node] === columns.lines) {
      const count = lanesAbove(this.values, start + from, 1, bars, columns.firstLine + from, level, to - from, found);
      for (let index = 0; from > 0 && index < count; index++) found[index] += from;
      return count;
    }
    const first = this.tree.firstLanes[node];
    let count = 0;
    for (let lane = first + from; lane < first + to; lane++) {
      const column = this.rows.lanes[lane];
      if (this.values[start + column] > bars[columns.leafOf(column, row)] + level) found[count++] = column;
    }
    return count;
  }
}
