import { EnvyGraph, type GraphOptions } from "../kernel/graph.js";
import { sweep } from "../kernel/sweep.js";
import { refuse } from "../model/errors.js";
import { limits, requireAtMost } from "../model/limits.js";
import type { Table, Values } from "../model/table.js";
import { classic } from "./classic.js";
import { type Outcome, outcomeOf } from "./outcome.js";
import { Stream, windowSize } from "./stream.js";

export type PassMethod = "classic" | "stream";

export interface PassOptions extends GraphOptions {
  method: PassMethod;
}

/** The rule that puts goods first. From the first item that is a chore for everybody, what nobody wants must wait. */
export class GoodsFirst {
  private choreSeen = false;

  /** Takes each item's highest value in turn. */
  mustWait(high: number): boolean {
    if (high < 0) this.choreSeen = true;
    return this.choreSeen && high <= 0;
  }
}

export function refuseLateGood(item: string): never {
  refuse(
    "good_after_chore",
    `Somebody values ${item} above 0, but it comes after an item that is a chore for everybody. Send the goods first.`,
  );
}

/** A run of `classic` or `stream`, which sees each item once. Every door to these two methods leads here. */
export class OnePass {
  readonly graph: EnvyGraph;
  readonly stream?: Stream;
  /** How many items have been taken in. */
  count = 0;

  constructor(options: PassOptions) {
    const streams = options.method === "stream";
    this.graph = new EnvyGraph({ ...options, slots: streams ? (options.slots ?? windowSize(options.agents)) : 1 });
    if (streams) this.stream = new Stream(this.graph);
  }

  /** Takes the next whole items, item-major, with goods first. After an error, the run can only be closed. */
  add(values: Values): void {
    const count = values.length / this.graph.agents;
    requireAtMost(this.count + count, limits.items, "items");
    sweep(
      this.graph.ledger,
      (first, count) => ({ values, first, count, rowLength: 0 }),
      count,
      (position) => position,
      (index) => this.take(index, this.count),
    );
  }

  /** Takes `count` units from a table that can be read at will: in `order` if there is one, except that goods go first. */
  addAll(blockOf: Table["block"], count: number, itemOf: (unit: number) => number, order?: number[]): void {
    const waiting: number[] = [];
    const run = (sequence: number[] | undefined, rule?: GoodsFirst): void =>
      sweep(
        this.graph.ledger,
        blockOf,
        sequence?.length ?? count,
        (position) => itemOf(sequence ? sequence[position] : position),
        (index, position) => {
          const unit = sequence ? sequence[position] : position;
          if (!this.take(index, unit, rule)) waiting.push(unit);
        },
      );
    run(order, new GoodsFirst());
    run(waiting);
  }

  /** Gives out what still waits. No item may follow. */
  finish(): Outcome {
    const { graph, stream } = this;
    stream?.drain();
    const { signed } = graph.ledger.shape;
    if (!signed) graph.removeCycles();
    const procedure = stream ? "stream" : "classic";
    return outcomeOf(graph, this.count, signed ? `${procedure} with top trading` : procedure);
  }

  close(): void {
    this.graph.ledger.close();
  }

  private take(index: number, item: number, rule?: GoodsFirst): boolean {
    const { graph, stream } = this;
    const { ledger } = graph;
    const slot = stream ? stream.slot : 0;
    ledger.read(index, slot);
    if (rule?.mustWait(ledger.highs[slot])) return false;
    ledger.accept(index, slot, item);
    if (graph.inChores && ledger.highs[slot] > 0) refuseLateGood(`item ${item}`);
    if (stream) stream.push();
    else classic(graph, slot);
    this.count++;
    return true;
  }
}
