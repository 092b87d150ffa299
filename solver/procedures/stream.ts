import type { EnvyGraph } from "../engine/graph.js";
import { indifferent } from "./classic.js";

/** Choosing among w items gets within about 1/w of an agent's best, which is worth little once w passes n. */
export function windowSize(agents: number): number {
  return Math.min(128, Math.max(32, agents));
}

/**
 * Envy cycles over a bounded window of items. The unenvied agents take turns to pick their favourite; once chores
 * begin, the unenvious do. No choice compares one agent's values with another's, so scaling them buys nothing.
 */
export class Stream {
  /** How many items wait, in the first slots of the queue. */
  waiting = 0;
  /** Whose turn it is to pick, and whose to take an item that nobody wants. */
  turn = 0;
  spareTurn = 0;

  constructor(private readonly graph: EnvyGraph) {}

  /** Where the next item must be loaded. */
  get slot(): number {
    return this.graph.ledger.views.queue[this.waiting];
  }

  /** Takes in the item just loaded. */
  push(): void {
    const { graph, slot } = this;
    const high = graph.ledger.highs[slot];
    if (high === 0) {
      const agent = indifferent(graph, slot, this.spareTurn);
      this.spareTurn = graph.after(agent);
      graph.give(agent, slot);
      return;
    }
    if (high < 0 && !graph.inChores) {
      const place = this.waiting;
      this.drain();
      this.exchange(0, place);
      graph.inChores = true;
    }
    if (++this.waiting === graph.ledger.shape.slots) this.giveOne();
  }

  drain(): void {
    while (this.waiting > 0) this.giveOne();
  }

  private giveOne(): void {
    const { graph } = this;
    const picker = graph.inChores ? graph.ensureUnenvious(this.turn) : graph.ensureUnenvied(this.turn);
    const place = graph.ledger.kernel.pick(picker, this.waiting);
    const slot = graph.ledger.views.queue[place];
    this.turn = graph.after(picker);
    // If the picker wants nothing here, the item goes to somebody who does. Only those who want it can envy it.
    const wanted = graph.inChores || graph.itemValue(picker, slot) > 0;
    graph.give(
      wanted ? picker : graph.ensureUnenviedAmong((agent) => graph.itemValue(agent, slot) > 0, this.turn),
      slot,
    );
    this.exchange(place, --this.waiting);
  }

  private exchange(one: number, other: number): void {
    const { queue } = this.graph.ledger.views;
    const slot = queue[one];
    queue[one] = queue[other];
    queue[other] = slot;
  }
}

/** Gives out items of an item-major array through the graph's window. */
export function streamItems(graph: EnvyGraph, values: Float64Array, items: Iterable<number>): void {
  const stream = new Stream(graph);
  for (const item of items) {
    graph.load(values, item, item, stream.slot);
    stream.push();
  }
  stream.drain();
}
