// Successive shortest paths: Dijkstra's algorithm from a node with an excess to the nearest that has too little.

import { NONE } from "../arithmetic.js";
import { type Ints, ints, type Reals, reals } from "../machine.js";
import type { Flow } from "./flow.js";
import { TAIL, UNITS } from "./holdings.js";
import { HUB, type Network } from "./network.js";
import { Queue } from "./queue.js";
import { ARC_WORK, LISTED_WORK, NODE_WORK } from "./settings.js";
import { Shortlists } from "./shortlists.js";

export class ShortestPaths {
  /** Operations so far, each of about a nanosecond. */
  work: f64 = 0;
  private readonly network: Network;
  private readonly shortlists: Shortlists;
  private readonly queue: Queue;
  private readonly distances: Reals;
  /** Node → its price less its distance, which a pair's value must pass to bring it nearer. Infinity once it is settled. */
  private readonly bars: Reals;
  /** Row node → the least distance at which it can reach a column, where that is known. Otherwise 0. */
  private readonly onward: Reals;
  /** Node → the one before it on its path and, if a pair is given up between them, the holding. */
  private readonly before: Ints;
  private readonly givenUp: Ints;
  /** The nodes that have a distance. The first `stranded` are those of searches that failed, and stay settled. */
  private readonly touched: Ints;
  private touches: i32 = 0;
  private stranded: i32 = 0;
  private readonly found: Ints;
  /** The nearest node so far that has too little, and how far it is. */
  private end: i32 = NONE;
  private horizon: f64 = 0;

  constructor(readonly flow: Flow) {
    const size = flow.network.tree.size;
    this.network = flow.network;
    this.shortlists = new Shortlists(flow);
    this.queue = new Queue(size);
    this.distances = reals(size);
    this.bars = reals(size);
    this.onward = reals(size);
    this.before = ints(size);
    this.givenUp = ints(size);
    this.touched = ints(size);
    this.found = ints(flow.network.columns.lines);
    for (let node = 0; node < size; node++) this.forget(node);
  }

  begin(): void {
    this.flow.begin();
    this.shortlists.clear();
    this.work += 0.5 * this.network.stride * this.network.rows.lines + ARC_WORK * this.network.tree.size;
  }

  /**
   * Sends on the excess of these nodes, and stops at the first that has no path. Once the work passes `budget` it takes
   * the first path that it finds, and the total is no longer the largest.
   */
  balance(from: i32, to: i32, budget: f64): bool {
    this.forgetStranded();
    this.work += to - from;
    for (let node = from; node < to; node++) if (!this.drain(node, budget)) return false;
    return true;
  }

  /**
   * After `balance` failed: sends on all that can be. What a failed search reached can never lead anywhere, so those nodes
   * are one side of a minimum cut.
   */
  strand(): void {
    for (let node = this.network.tree.size - 1; node >= HUB; node--) if (!this.isStranded(node)) this.drain(node, 0);
  }

  isStranded(node: i32): bool {
    return this.bars[node] === Infinity;
  }

  /** For a balanced flow whose total does not matter: pins a pair if the rules can still be met with it. */
  tryPin(row: i32, column: i32): bool {
    const flow = this.flow;
    const head = this.network.columns.leafOf(column, row);
    const isHeld = flow.holdings.find(head, row, column) !== NONE;
    if (!isHeld && this.network.barred[this.network.pair(row, column)] !== 0) return false;
    // The last failure answers for every row that it did not reach.
    if (this.isStranded(head) && !this.isStranded(this.network.rows.leafOf(row, column))) return false;
    flow.pin(row, column);
    if (this.balance(head, head + 1, 0)) return true;
    flow.unpin(row, column);
    return false;
  }

  private drain(source: i32, budget: f64): bool {
    while (this.flow.excess[source] > 0) {
      if (!this.findPath(source, this.work >= budget)) return false;
      this.augment(source);
    }
    return true;
  }

  private findPath(source: i32, hasty: bool): bool {
    const queue = this.queue;
    this.end = NONE;
    this.horizon = Infinity;
    this.reach(source, NONE, 0);
    while (!queue.isEmpty() && !(hasty && this.end !== NONE)) {
      const node = queue.pop();
      if (queue.floor >= this.horizon) break;
      this.work += NODE_WORK;
      // A settled node comes up again when the search has passed its shortlist.
      if (this.bars[node] === Infinity) this.readRow(node);
      else this.settle(node);
    }
    queue.clear();
    if (this.end === NONE) {
      this.stranded = this.touches;
      return false;
    }
    for (; this.touches > this.stranded; this.touches--) {
      const node = this.touched[this.touches - 1];
      if (!hasty && this.distances[node] < this.horizon) this.flow.prices[node] += this.riseOf(node);
      this.forget(node);
    }
    return true;
  }

  /**
   * A row's price may rise until its best free pair has length 0, which is Jonker and Volgenant's reduction transfer.
   * Later searches then pass over a row that is far from wanting another column.
   */
  private riseOf(node: i32): f64 {
    const flow = this.flow;
    const tree = this.network.tree;
    const usual = this.horizon - this.distances[node];
    let rise = this.onward[node] - this.distances[node];
    if (rise <= usual || flow.firstChildren[node] !== HUB) return usual;
    const back = flow.prices[tree.parents[node]] - flow.prices[node];
    if (flow.counts[node] > tree.mins[node] && back < rise) rise = back;
    return rise > usual && rise < Infinity ? rise : usual;
  }

  private forget(node: i32): void {
    this.onward[node] = 0;
    this.distances[node] = Infinity;
    this.bars[node] = -Infinity;
  }

  private forgetStranded(): void {
    for (; this.touches > 0; this.touches--) this.forget(this.touched[this.touches - 1]);
    this.stranded = 0;
  }

  private settle(node: i32): void {
    const flow = this.flow;
    const tree = this.network.tree;
    const rows = this.network.rows;
    this.bars[node] = Infinity;
    if (rows.has(node)) {
      if (flow.counts[node] > tree.mins[node]) this.follow(node, tree.parents[node]);
      if (tree.laneCounts[node] > 0 && !this.readShortlist(node)) this.readRow(node);
    } else if (node !== HUB) this.readHoldings(node);
    for (let child = flow.firstChildren[node]; child !== HUB && !this.isOver(); child = flow.siblings[child]) {
      if (this.roomFrom(node, child) > 0) this.follow(node, child);
      this.work += ARC_WORK;
    }
  }

  /** Follows the pairs that a column could give up. */
  private readHoldings(node: i32): void {
    const holdings = this.flow.holdings;
    const prices = this.flow.prices;
    const level = this.distances[node] - prices[node];
    for (let holding = holdings.first(node); holding !== NONE; holding = holdings.next(holding)) {
      const tail = holdings.get(holding, TAIL);
      const distance = level + holdings.values[holding] + prices[tail];
      this.work += ARC_WORK;
      if (distance < this.horizon && distance < this.distances[tail] && this.reach(tail, node, distance))
        this.givenUp[tail] = holding;
    }
  }

  /** Whether nothing can be nearer than the end that is known. */
  private isOver(): bool {
    return this.horizon <= this.queue.floor;
  }

  /** False if a pair that is not listed may be the next to take. Otherwise the node is queued for when one may be. */
  private readShortlist(node: i32): bool {
    const shortlists = this.shortlists;
    const list = node - this.network.rows.firstNode;
    const row = this.network.tree.lines[node];
    const level = this.distances[node] - this.flow.prices[node];
    const network = this.network;
    const prices = this.flow.prices;
    const distances = this.distances;
    const start = shortlists.starts[list];
    const end = start + shortlists.sizes[list];
    const unlisted = level - shortlists.bounds[list];
    let nearest = unlisted;
    let entry = start;
    for (; entry < end; entry++) {
      const lowest = level - shortlists.gains[entry];
      if (lowest >= nearest && lowest >= this.horizon) break;
      const head = shortlists.heads[entry];
      const distance = level - shortlists.values[entry] + prices[head];
      const isShorter = distance < this.horizon && distance < distances[head];
      if (!isShorter && distance >= nearest) continue;
      this.work += ARC_WORK;
      if (network.barred[network.pair(row, network.tree.lines[head])] !== 0) continue;
      if (distance < nearest) nearest = distance;
      if (isShorter) this.reach(head, node, distance);
    }
    this.work += LISTED_WORK * (entry - start);
    this.onward[node] = nearest;
    if (unlisted >= this.horizon || this.isOver()) return true;
    if (unlisted <= this.queue.floor) return false;
    this.queue.push(node, unlisted);
    return true;
  }

  private readRow(node: i32): void {
    const network = this.network;
    const list = node - network.rows.firstNode;
    if (this.shortlists.isDue(list)) {
      this.work += this.shortlists.renew(list, this.found);
      if (this.readShortlist(node)) return;
      this.shortlists.backOff(list);
    }
    const row = network.tree.lines[node];
    const lanes = network.tree.laneCounts[node];
    const level = this.distances[node] - this.flow.prices[node];
    const count = network.columnsAbove(node, 0, lanes, this.bars, level, this.found);
    let index = 0;
    for (; index < count && !this.isOver(); index++) {
      const head = network.columns.leafOf(this.found[index], row);
      const distance = level - network.value(row, this.found[index]) + this.flow.prices[head];
      if (distance >= this.horizon || distance >= this.distances[head]) continue;
      if (network.barred[network.pair(row, this.found[index])] === 0) this.reach(head, node, distance);
    }
    this.work += (lanes >> 1) + 2 * ARC_WORK * index;
  }

  private follow(from: i32, to: i32): void {
    this.reach(to, from, this.distances[from] + (this.flow.prices[to] - this.flow.prices[from]));
  }

  /**
   * True if this is the shortest way so far. It also follows the columns' tree to the hub at once, so that a way out is
   * known early and ties need no search.
   */
  private reach(first: i32, from: i32, distance: f64): bool {
    const flow = this.flow;
    const tree = this.network.tree;
    // Rounding can make a length negative, which must not lead a path back into itself.
    let far = distance > this.queue.floor ? distance : this.queue.floor;
    let node = first;
    for (let last = from; far < this.distances[node] && this.bars[node] !== Infinity; node = tree.parents[node]) {
      if (this.distances[node] === Infinity) this.touched[this.touches++] = node;
      this.distances[node] = far;
      this.bars[node] = flow.prices[node] - far;
      this.before[node] = last;
      if (far >= this.horizon) return true;
      if (flow.excess[node] < 0) {
        this.end = node;
        this.horizon = far;
        return true;
      }
      this.queue.push(node, far);
      if (!this.network.columns.has(node) || flow.counts[node] === tree.maxes[node]) return true;
      const length = flow.prices[tree.parents[node]] - flow.prices[node];
      if (length > 0) far += length;
      last = node;
    }
    return node !== first;
  }

  /** How many units can go from a node to its child or its parent. */
  private roomFrom(from: i32, to: i32): i32 {
    const child = from > to ? from : to;
    const tree = this.network.tree;
    return this.isForward(from, to)
      ? tree.maxes[child] - this.flow.counts[child]
      : this.flow.counts[child] - tree.mins[child];
  }

  /** Units flow down the rows' tree and up the columns'. */
  private isForward(from: i32, to: i32): bool {
    return from < to ? this.network.rows.has(to) : this.network.columns.has(from);
  }

  /** Sends as many units as fit along the path. No node is nearer than the one before it, so the walk back ends. */
  private augment(source: i32): void {
    const flow = this.flow;
    const lines = this.network.tree.lines;
    const rows = this.network.rows;
    const columns = this.network.columns;
    let units = (flow.excess[source] < -flow.excess[this.end] ? flow.excess[source] : -flow.excess[this.end]) as i32;
    for (let to = this.end; to !== source && units > 1; to = this.before[to]) {
      const from = this.before[to];
      let room = units;
      if (rows.has(from) && columns.has(to)) room = flow.isSeat(lines[from], lines[to]) ? 1 : units;
      else if (columns.has(from) && rows.has(to)) room = flow.holdings.get(this.givenUp[to], UNITS);
      else room = this.roomFrom(from, to);
      if (room < units) units = room;
    }
    for (let to = this.end; to !== source; to = this.before[to]) {
      const from = this.before[to];
      if (rows.has(from) && columns.has(to)) flow.hold(lines[from], lines[to], units);
      else if (columns.has(from) && rows.has(to)) flow.release(this.givenUp[to], units);
      else flow.shift(from > to ? from : to, this.isForward(from, to) ? units : -units);
    }
  }
}
