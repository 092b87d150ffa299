// A pseudoflow and its prices. A pair costs minus its value, and an arc's length is its cost plus the price at its end
// less that at its start. No arc with room has a length below 0, so a flow that leaves no node with an excess has the
// largest total. Every change here keeps that, and leaves the excesses for ShortestPaths to even out. Between two calls
// of `begin`, no price falls.

import { NONE } from "../arithmetic.js";
import { type Ints, ints, type Reals, raiseToRow, reals } from "../machine.js";
import { COLUMN, Holdings, ROW, TAIL, UNITS } from "./holdings.js";
import { CLOSED, FORBIDDEN, HUB, type Network, SEATED } from "./network.js";

/** Holdings are listed under their node on the side of the columns. Those that may not move are listed here. */
const PINNED: i32 = HUB;

export class Flow {
  /** Node → the flow between it and its parent, and what comes in less what goes out. */
  readonly counts: Ints;
  readonly excess: Reals;
  readonly prices: Reals;
  readonly holdings: Holdings;
  /** A node's children are its first and that one's siblings. The hub ends the list. */
  readonly firstChildren: Ints;
  readonly siblings: Ints;

  constructor(
    readonly network: Network,
    units: i32,
  ) {
    const size = network.tree.size;
    this.counts = ints(size);
    this.excess = reals(size);
    this.prices = reals(size);
    this.holdings = new Holdings(size, units);
    this.firstChildren = ints(size);
    this.siblings = ints(size);
    for (let node = size - 1; node > HUB; node--) {
      this.siblings[node] = this.firstChildren[network.tree.parents[node]];
      this.firstChildren[network.tree.parents[node]] = node;
    }
  }

  /** Starts from the pinned pairs alone, with Jonker and Volgenant's prices: each row and each needy column has an arc of length 0. */
  begin(): void {
    const network = this.network;
    const tree = network.tree;
    const rows = network.rows;
    const columns = network.columns;
    const prices = this.prices;
    for (let node = 0; node < tree.size; node++) {
      while (node !== PINNED && this.holdings.first(node) !== NONE) this.releaseAll(this.holdings.first(node));
      prices[node] = columns.has(node) && tree.lines[node] !== NONE ? -Infinity : 0;
    }
    for (let row = 0; row < (network.stride > 0 ? rows.lines : 0); row++) {
      const top = raiseToRow(network.values, row * network.stride, columns.lines, prices, columns.firstLine);
      prices[rows.firstLine + row] = top === -Infinity ? 0 : -top;
    }
    for (let node = columns.firstLine; node < columns.firstLine + columns.lines; node++)
      if (tree.mins[node] === 0 || prices[node] === -Infinity) prices[node] = 0;
    for (let node = HUB + 1; node < tree.size; node++)
      if (tree.lines[tree.parents[node]] !== NONE) prices[node] = prices[tree.parents[node]];
    for (let node = tree.size - 1; node > HUB; node--) this.fit(node);
  }

  setRange(node: i32, min: i32, max: i32): void {
    this.network.tree.mins[node] = min;
    this.network.tree.maxes[node] = max;
    this.fit(node);
  }

  /** Makes one more unit of a pair occur for good. A unit that occurs already will do. */
  pin(row: i32, column: i32): void {
    const holding = this.holdings.find(this.network.columns.leafOf(column, row), row, column);
    if (holding !== NONE) this.release(holding, 1);
    this.holdings.add(PINNED, row, column, 1);
    this.note(row, column, 1);
  }

  unpin(row: i32, column: i32): void {
    this.release(this.holdings.find(PINNED, row, column), 1);
    this.admit(row, column);
  }

  /** Lets no units of a pair occur but the pinned ones. True if some did. */
  close(row: i32, column: i32): bool {
    const pair = this.network.pair(row, column);
    const head = this.network.columns.leafOf(column, row);
    const isFreeSeat = this.isSeat(row, column) && (this.network.barred[pair] & SEATED) === 0;
    let holding = isFreeSeat ? NONE : this.holdings.find(head, row, column);
    const wasHeld = holding !== NONE;
    for (; holding !== NONE; holding = this.holdings.find(head, row, column)) this.releaseAll(holding);
    this.network.barred[pair] |= CLOSED;
    return wasHeld;
  }

  reopen(row: i32, column: i32): void {
    this.network.barred[this.network.pair(row, column)] &= ~CLOSED;
    this.admit(row, column);
  }

  /** Tightens the rules to just the flows with the largest total, by complementary slackness. Values must be whole. */
  keepLargest(): void {
    const network = this.network;
    const holdings = this.holdings;
    for (let node = HUB + 1; node < network.tree.size; node++) {
      if (this.lengthAt(node) !== 0) this.setRange(node, this.counts[node], this.counts[node]);
      for (let holding = holdings.first(node); holding !== NONE; ) {
        const row = holdings.get(holding, ROW);
        const column = holdings.get(holding, COLUMN);
        holding = holdings.next(holding);
        if (this.lengthOf(row, column) < 0) this.pin(row, column);
      }
    }
    for (let row = 0; row < network.rows.lines; row++) {
      for (let column = 0, pair = network.pair(row, 0); column < network.columns.lines; column++, pair++) {
        if (network.barred[pair] !== 0 || this.lengthOf(row, column) === 0) continue;
        network.barred[pair] = FORBIDDEN;
        network.values[pair] = -Infinity;
      }
    }
  }

  total(): f64 {
    const holdings = this.holdings;
    let total: f64 = 0;
    for (let holding = 0; holding < holdings.count; holding++) {
      const units = holdings.get(holding, UNITS);
      if (units > 0) total += this.network.value(holdings.get(holding, ROW), holdings.get(holding, COLUMN)) * units;
    }
    return total;
  }

  hold(row: i32, column: i32, units: i32): void {
    const holding = this.holdings.add(this.network.columns.leafOf(column, row), row, column, units);
    this.holdings.set(holding, TAIL, this.network.rows.leafOf(row, column));
    this.holdings.values[holding] = this.network.value(row, column);
    this.note(row, column, units);
  }

  release(holding: i32, units: i32): void {
    this.note(this.holdings.get(holding, ROW), this.holdings.get(holding, COLUMN), -units);
    this.holdings.subtract(holding, units);
  }

  /** Changes the flow between a node and its parent. */
  shift(node: i32, units: i32): void {
    const arriving: f64 = this.network.rows.has(node) ? units : -units;
    this.counts[node] += units;
    this.excess[node] += arriving;
    this.excess[this.network.tree.parents[node]] -= arriving;
  }

  isSeat(row: i32, column: i32): bool {
    return (this.network.rows.seated[row] | this.network.columns.seated[column]) !== 0;
  }

  private releaseAll(holding: i32): void {
    this.release(holding, this.holdings.get(holding, UNITS));
  }

  private note(row: i32, column: i32, units: i32): void {
    const network = this.network;
    this.excess[network.rows.leafOf(row, column)] -= units;
    this.excess[network.columns.leafOf(column, row)] += units;
    if (this.isSeat(row, column)) network.barred[network.pair(row, column)] ^= SEATED;
  }

  private lengthOf(row: i32, column: i32): f64 {
    const network = this.network;
    const rise = this.prices[network.columns.leafOf(column, row)] - this.prices[network.rows.leafOf(row, column)];
    return rise - network.value(row, column);
  }

  /** The length of the arc between a node and its parent, in the direction of the flow. */
  private lengthAt(node: i32): f64 {
    const rise = this.prices[node] - this.prices[this.network.tree.parents[node]];
    return this.network.rows.has(node) ? rise : -rise;
  }

  /** Sets a node's count as its length demands or, where that is 0, as near as its range allows to what evens it out. */
  private fit(node: i32): void {
    const min = this.network.tree.mins[node];
    const max = this.network.tree.maxes[node];
    const length = this.lengthAt(node);
    const even = (this.network.rows.has(node) ? -this.excess[node] : this.excess[node]) + this.counts[node];
    const count = length > 0 ? min : length < 0 || even > max ? max : even < min ? min : (even as i32);
    this.shift(node, count - this.counts[node]);
  }

  /** An arc has room again. If its length is below 0, the price at its end rises, and what that outbids is let go. */
  private admit(row: i32, column: i32): void {
    const holdings = this.holdings;
    const length = this.lengthOf(row, column);
    if (length >= 0 || this.network.barred[this.network.pair(row, column)] !== 0) return;
    const head = this.network.columns.leafOf(column, row);
    this.prices[head] -= length;
    for (let holding = holdings.first(head); holding !== NONE; ) {
      const next = holdings.next(holding);
      if (this.lengthOf(holdings.get(holding, ROW), holdings.get(holding, COLUMN)) > 0) this.releaseAll(holding);
      holding = next;
    }
    for (let child = this.firstChildren[head]; child !== HUB; child = this.siblings[child]) this.fit(child);
    this.fit(head);
  }
}
