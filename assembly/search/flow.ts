// The largest total within the rules, as a minimum-cost circulation by successive shortest paths:
//
//   hub → item → the agent's node for the item's category → that of the category around it … → agent → hub
//
// Node `layer * agents + agent` is an agent in layer 0, and their share of category c in layer c + 1. Items come next,
// and the hub last. The arcs between items and agents are never stored: they are the table, scanned a row at a time.
// The arcs at the hub start at their minimums, or full where that pays, which leaves some nodes with too much and others
// with too little. Each path evens out one unit. Potentials keep every arc's length at 0 or more.

import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import { Heap } from "./heap.js";
import { type Ints, ints, lanesAbove, type Reals, reals } from "./machine.js";

export class Flow {
  private readonly firstItem: i32;
  private readonly hub: i32;
  /** Node → what comes in less what goes out, and what flows between it and the hub. */
  private readonly excess: Ints;
  private readonly atHub: Ints;
  private readonly potentials: Reals;
  private readonly distances: Reals;
  /** Node → what an arc's value must pass to bring it nearer. Infinity once it is settled. */
  private readonly bars: Reals;
  /** Node → the one before it on its path. For an item that an agent gives up, also the unit. */
  private readonly before: Ints;
  private readonly unitOf: Ints;
  private readonly touched: Ints;
  private readonly lanes: Ints;
  private readonly queue: Heap;
  private touches: i32 = 0;
  /** The nearest node so far that has too little, and how far it is. */
  private end: i32 = NONE;
  private horizon: f64 = 0;

  /** The allocation must hold nothing but its assigned units. */
  constructor(
    private readonly allocation: Allocation,
    /** Item → its innermost layer, and layer → the one around it. */
    private readonly innermost: Ints,
    private readonly outer: Ints,
  ) {
    const firstItem = (allocation.categories + 1) * allocation.agents;
    const nodes = firstItem + allocation.items + 1;
    const distances = reals(nodes);
    this.firstItem = firstItem;
    this.hub = nodes - 1;
    this.excess = ints(nodes);
    this.atHub = ints(nodes);
    this.potentials = reals(nodes);
    this.distances = distances;
    this.bars = reals(nodes);
    this.before = ints(nodes);
    this.unitOf = ints(nodes);
    this.touched = ints(nodes);
    this.lanes = ints(allocation.agents);
    this.queue = new Heap(distances, nodes);
  }

  /**
   * Sends on what an item has too much of, or after the last item, the hub. Returns how many units found no path. If any
   * do not, the rules cannot be met, and the nodes that they could reach are a cut that proves it. Past `budget` it takes
   * the first path that it finds, so the total may not be the largest.
   */
  route(item: i32, budget: f64): i32 {
    const source = this.firstItem + item;
    while (this.excess[source] > 0 && this.findPath(source, this.allocation.work >= budget)) this.augment(source);
    return this.excess[source] > 0 ? this.excess[source] : 0;
  }

  /** After a run that failed: whether a node is on the side of the cut that has too much. */
  isStranded(node: i32): bool {
    return this.bars[node] === Infinity;
  }

  begin(): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    for (let node = 0; node <= this.hub; node++) this.forget(node);
    for (let agent = 0; agent < n; agent++) {
      const load = allocation.sizes[agent];
      this.atHub[agent] = load > allocation.minLoads[agent] ? load : allocation.minLoads[agent];
      this.excess[agent] = load - this.atHub[agent];
      this.excess[this.hub] += this.atHub[agent];
    }
    for (let item = 0; item < allocation.items; item++) {
      const node = this.firstItem + item;
      let top: f64 = -Infinity;
      for (let at = item * n; at < (item + 1) * n; at++)
        if (allocation.values[at] > top && allocation.barred[at] === 0) top = allocation.values[at];
      const spare = allocation.sizes[n + item];
      const idle = top > 0 ? 0 : this.mostIdle(item);
      this.potentials[node] = top === -Infinity ? 0 : top;
      // At an item, `atHub` counts the units that stay at the hub.
      this.atHub[node] = idle < spare ? idle : spare;
      this.excess[node] = spare - this.atHub[node];
      this.excess[this.hub] -= allocation.firstUnits[item + 1] - allocation.firstUnits[item] - this.atHub[node];
    }
  }

  private mostIdle(item: i32): i32 {
    const optional = this.allocation.optional[item];
    return optional === NONE ? 0 : optional;
  }

  /** Dijkstra's algorithm, until nothing is nearer than a node that has too little. */
  private findPath(source: i32, hasty: bool): bool {
    const distances = this.distances;
    this.end = NONE;
    this.horizon = Infinity;
    this.touches = 0;
    this.reach(source, NONE, 0);
    while (this.queue.size > 0 && !(hasty && this.end !== NONE)) {
      const node = this.queue.pop();
      if (distances[node] >= this.horizon) break;
      this.bars[node] = Infinity;
      this.allocation.work += 40;
      if (node === this.hub) this.leaveHub();
      else if (node >= this.firstItem) this.leaveItem(node);
      else this.leaveAgent(node);
    }
    this.queue.clear();
    // What a failed search reached can never lead anywhere, so it stays settled.
    if (this.end === NONE) return false;
    for (let index = 0; index < this.touches; index++) {
      const node = this.touched[index];
      if (!hasty && distances[node] < this.horizon) this.potentials[node] += distances[node] - this.horizon;
      this.forget(node);
    }
    return true;
  }

  private forget(node: i32): void {
    this.distances[node] = Infinity;
    this.bars[node] = -Infinity;
  }

  private leaveItem(node: i32): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    const item = node - this.firstItem;
    const layer = this.innermost[item] * n;
    if (this.atHub[node] < this.mostIdle(item)) this.follow(node, this.hub, 0);
    const level = this.distances[node] + this.potentials[node];
    const count = lanesAbove(allocation.values, item * n, 1, this.bars, layer, level, n, this.lanes);
    for (let index = 0; index < count; index++) {
      const agent = this.lanes[index];
      const at = item * n + agent;
      if (allocation.barred[at] === 0) this.follow(node, layer + agent, -allocation.values[at]);
    }
    allocation.work += (n >> 1) + 8 * count;
  }

  /** The agent gives up a unit, from this layer or through the next one inwards. */
  private leaveAgent(node: i32): void {
    const allocation = this.allocation;
    const agent = node % allocation.agents;
    for (
      let left = allocation.sizes[agent], unit = allocation.heads[agent];
      left > 0;
      left--, unit = allocation.next[unit]
    ) {
      if (allocation.pinned[unit] !== NONE) continue;
      const item = this.firstItem + allocation.itemOf[unit];
      let layer = this.innermost[allocation.itemOf[unit]];
      if (layer * allocation.agents + agent === node && this.follow(node, item, allocation.value(agent, unit)))
        this.unitOf[item] = unit;
      for (; layer > 0; layer = this.outer[layer])
        if (this.outer[layer] * allocation.agents + agent === node)
          this.follow(node, layer * allocation.agents + agent, 0);
    }
    allocation.work += 12 * allocation.sizes[agent];
  }

  private leaveHub(): void {
    for (let agent = 0; agent < this.allocation.agents; agent++)
      if (this.atHub[agent] > this.allocation.minLoads[agent]) this.follow(this.hub, agent, 0);
    for (let node = this.firstItem; node < this.hub; node++) if (this.atHub[node] > 0) this.follow(this.hub, node, 0);
    this.allocation.work += 4 * (this.allocation.agents + this.allocation.items);
  }

  /** Rounding can make a length negative, which must not lead a path back into itself. */
  private follow(from: i32, to: i32, cost: f64): bool {
    const length = cost + this.potentials[from] - this.potentials[to];
    return this.reach(to, from, this.distances[from] + (length > 0 ? length : 0));
  }

  /** Also follows the arcs towards the hub at once, so that a way out is known early and ties need no search. */
  private reach(node: i32, from: i32, distance: f64): bool {
    if (!(distance < this.distances[node]) || this.bars[node] === Infinity) return false;
    if (this.distances[node] === Infinity) this.touched[this.touches++] = node;
    this.distances[node] = distance;
    this.bars[node] = -(distance + this.potentials[node]);
    this.before[node] = from;
    if (distance >= this.horizon) return true;
    const allocation = this.allocation;
    const n = allocation.agents;
    if (this.excess[node] < 0) {
      this.end = node;
      this.horizon = distance;
      return true;
    }
    this.queue.push(node);
    if (node < n) {
      if (this.atHub[node] < allocation.maxLoads[node]) this.follow(node, this.hub, 0);
    } else if (node < this.firstItem && allocation.counts[node - n] < allocation.caps[node - n]) {
      const agent = node % n;
      this.follow(node, this.outer[((node - agent) / n) | 0] * n + agent, 0);
    }
    return true;
  }

  /** Sends one unit along the path, from its end backwards. No node is nearer than the one before it, so the walk ends. */
  private augment(source: i32): void {
    const allocation = this.allocation;
    for (let node = this.end, left = this.hub; node !== source && left >= 0; node = this.before[node], left--) {
      const from = this.before[node];
      if (from === this.hub) this.atHub[node]--;
      else if (node === this.hub) this.atHub[from]++;
      if (from < this.firstItem || from === this.hub) continue;
      const to = node === this.hub ? allocation.pool : node % allocation.agents;
      if (from !== source && this.before[from] !== this.hub) allocation.move(this.unitOf[from], to);
      else if (to !== allocation.pool) allocation.move(allocation.heads[allocation.agents + from - this.firstItem], to);
    }
    this.excess[source]--;
    this.excess[this.end]++;
    // If a seat went straight back to the hub, so would the item's other seats.
    if (this.end !== this.hub || this.before[this.hub] !== source) return;
    const most = this.mostIdle(source - this.firstItem);
    for (; this.excess[source] > 0 && this.excess[this.hub] < 0 && this.atHub[source] < most; this.atHub[source]++) {
      this.excess[source]--;
      this.excess[this.hub]++;
    }
  }
}
