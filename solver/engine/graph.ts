import { TO_ELIGIBLE_ENVIER, TO_ENVIER, TO_FAVOURITE } from "../../assembly/graph/cycles.js";
import { broken } from "../model/errors.js";
import type { Step } from "../model/result.js";
import type { Block } from "../model/table.js";
import { temporary } from "../model/temporary.js";
import { NONE } from "./kernel.js";
import { Ledger, type LedgerOptions } from "./ledger.js";

/** Told how many items a pass has dealt with. One call may make several passes, each counting afresh. */
export type OnItem = (done: number) => void;

export interface GraphOptions extends LedgerOptions {
  /** How many items to expect, if that is known. */
  items?: number;
  trace?: boolean;
  onItem?: OnItem;
}

/** The envy graph as procedures see it. An item is first loaded into a slot, and given from there. */
export class EnvyGraph {
  readonly agents: number;
  readonly ledger: Ledger;
  /** Item → bundle: all that is kept for each item. */
  record: Uint16Array;
  rotations = 0;
  /** Set once items go to the unenvious. From then on nobody may ask who is unenvied. */
  inChores = false;
  /** With indices for ids. */
  readonly trace?: Step[];

  private readonly onItem?: OnItem;
  private given = 0;
  /** Rotations since an item was last given. */
  private idleRotations = 0;

  constructor(options: GraphOptions) {
    this.onItem = options.onItem;
    this.agents = options.agents;
    this.ledger = new Ledger(options);
    this.record = new Uint16Array(options.items ?? 0);
    if (options.trace) this.trace = [];
  }

  /** Loads an item from row `row` of an item-major array, and returns its slot. */
  load(values: Float64Array, row: number, item = row, slot = 0): number {
    return this.loadBlock({ values, first: row, count: 1, rowLength: 0 }, item, slot);
  }

  /** The same for a block of one item. */
  loadBlock(block: Block, item: number, slot = 0): number {
    this.ledger.stage(block);
    this.ledger.read(0, slot);
    this.ledger.accept(0, slot, item);
    return slot;
  }

  give(agent: number, slot: number): void {
    const item = this.ledger.items[slot];
    this.ledger.add(agent, slot, !this.inChores);
    this.idleRotations = 0;
    this.reserve(item + 1);
    this.record[item] = this.bundleOf(agent);
    this.trace?.push({ type: "give", item, agent });
    this.onItem?.(++this.given);
  }

  /** Makes room in the record for this many items. */
  reserve(items: number): void {
    if (items <= this.record.length) return;
    const grown = new Uint16Array(Math.ceil(items * 1.5));
    grown.set(this.record);
    this.record = grown;
  }

  /** Bundles keep their numbers as they change hands. */
  bundleOf(agent: number): number {
    return this.ledger.views.held[agent];
  }

  /** The agent after this one, going round. */
  after(agent: number): number {
    return agent + 1 === this.agents ? 0 : agent + 1;
  }

  /** A waiting item's value to an agent, scaled. */
  itemValue(agent: number, slot: number): number {
    return this.ledger.views.slots[slot * this.ledger.stride + agent];
  }

  /** Their bundle's value to an agent, unscaled. */
  ownValue(agent: number): number {
    const { views, stride, scale } = this.ledger;
    return views.worth[this.bundleOf(agent) * stride + agent] / scale.factor;
  }

  /** The cost to an agent of their heaviest chore, unscaled. Some value must have been negative. */
  heaviestChore(agent: number): number {
    const { views, stride, scale } = this.ledger;
    return views.worst[this.bundleOf(agent) * stride + agent] / scale.factor;
  }

  isUnenvied(agent: number): boolean {
    return this.ledger.views.cursor[this.bundleOf(agent)] === NONE;
  }

  /** Rotates cycles until somebody is unenvied, and returns the first such agent, going round from `from`. */
  ensureUnenvied(from = 0): number {
    for (;;) {
      const agent = this.ledger.kernel.unenvied(from);
      if (agent !== NONE) return agent;
      this.rotate(0, TO_ENVIER);
    }
  }

  /** The same within the subgraph of the agents who pass a test, of whom there must be one. */
  ensureUnenviedAmong(
    isEligible: (agent: number) => boolean,
    from = 0,
    onRotation?: (cycle: number[]) => void,
  ): number {
    const { eligible } = this.ledger.views;
    for (let agent = 0; agent < this.agents; agent++) eligible[agent] = +isEligible(agent);
    const start = eligible.indexOf(1);
    if (start < 0) broken("Nobody may take an item");
    for (;;) {
      const agent = this.ledger.kernel.unenviedAmong(from);
      if (agent !== NONE) return agent;
      const length = this.rotate(start, TO_ELIGIBLE_ENVIER);
      onRotation?.(this.lastCycle(length));
    }
  }

  /** Finds an agent who envies nobody. It rotates only top-trading cycles, since with chores others can break EF1. */
  ensureUnenvious(from = 0): number {
    this.inChores = true;
    for (;;) {
      const agent = this.ledger.kernel.unenvious(from);
      if (agent !== NONE) return agent;
      this.rotate(0, TO_FAVOURITE);
    }
  }

  /** The first `count` agents of an order in which nobody envies an earlier agent. Rotates the cycles in its way. */
  enviersFirst(count: number): number[] {
    const order = this.retire(count);
    this.ledger.kernel.restart(false);
    return order;
  }

  /** The last step of a procedure for goods: no item may be given afterwards. */
  removeCycles(): void {
    this.retire(this.agents);
  }

  /** Item → agent, for the first `items` items. */
  owners(items: number): Uint16Array {
    const { holder } = this.ledger.views;
    const owners = temporary(this.record.slice(0, items));
    for (let item = 0; item < items; item++) owners[item] = holder[owners[item]];
    return owners;
  }

  /** An agent whom none of the rest envies is on no cycle, now or after any rotation of the rest. */
  private retire(count: number): number[] {
    const { kernel } = this.ledger;
    const retired = new Uint8Array(this.agents);
    const order: number[] = [];
    for (let lowest = 0; order.length < count; ) {
      const agent = kernel.unenvied(0);
      if (agent === NONE) {
        lowest = retired.indexOf(0, lowest);
        this.rotate(lowest, TO_ENVIER);
      } else {
        kernel.retire(agent);
        retired[agent] = 1;
        order.push(agent);
      }
    }
    return order;
  }

  /** Each rotation ends at least two envies and starts none, which bounds every loop that waits for one to help. */
  private rotate(start: number, walk: number): number {
    if (this.idleRotations++ > this.agents * this.agents) broken("Rotating cycles did not lessen the envy");
    const length = this.ledger.kernel.rotate(start, walk);
    this.rotations++;
    this.trace?.push({ type: "rotate", cycle: this.lastCycle(length) });
    return length;
  }

  private lastCycle(length: number): number[] {
    return Array.from(this.ledger.views.cycle.subarray(0, length));
  }
}

/** Runs `work` on a graph whose kernel goes back to the pool afterwards. */
export function withGraph<T>(options: GraphOptions, work: (graph: EnvyGraph) => T): T {
  const graph = new EnvyGraph(options);
  try {
    return work(graph);
  } finally {
    graph.ledger.close();
  }
}
