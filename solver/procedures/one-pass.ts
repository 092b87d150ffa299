import { EnvyGraph, type GraphOptions } from "../engine/graph.js";
import { sweep } from "../engine/sweep.js";
import { refuseLateGood } from "../model/batch.js";
import { limits, requireAtMost } from "../model/limits.js";
import type { Bounds } from "../model/result.js";
import { TOLERANCE } from "../model/scale.js";
import type { Table, Values } from "../model/table.js";
import { classic } from "./classic.js";
import { Market, OPENING } from "./market.js";
import { type Outcome, outcomeOf } from "./outcome.js";
import { Stream, windowSize } from "./stream.js";

export type PassMethod = "classic" | "stream" | "market";

export interface PassOptions extends GraphOptions {
  method: PassMethod;
  /** For "market", from a plan. The items must then come in the plan's order. */
  forecast?: readonly number[];
  /** A bound on Nash welfare that is known already. */
  nash?: number | null;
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

/** A run of `classic`, `stream` or `market`, which sees each item once. Every door to these methods leads here. */
export class OnePass {
  readonly graph: EnvyGraph;
  readonly method: PassMethod;
  /** The market has one too: for its opening, and for the items that nobody wants. */
  readonly stream?: Stream;
  readonly market?: Market;
  /** How many items have been taken in. */
  count = 0;
  private readonly nash: number;

  constructor(options: PassOptions) {
    this.method = options.method;
    this.nash = options.nash ?? Infinity;
    const { method, agents, forecast } = options;
    const slots = { classic: 1, stream: options.slots ?? windowSize(agents), market: forecast ? 1 : OPENING }[method];
    this.graph = new EnvyGraph({ ...options, slots });
    if (method !== "classic") this.stream = new Stream(this.graph);
    if (method === "market") this.market = new Market(this.graph, forecast);
  }

  /**
   * Takes the next whole items, item-major, with goods first. They are `units`, or else numbered as they come.
   * After an error, the run can only be closed.
   */
  add(values: Values, units?: Int32Array): void {
    const count = values.length / this.graph.agents;
    requireAtMost(this.count + count, limits.items, "items");
    sweep(
      this.graph.ledger,
      (first, count) => ({ values, first, count, rowLength: 0 }),
      count,
      (position) => position,
      (index, position) => this.take(index, units ? units[position] : this.count),
    );
  }

  /** Takes `count` units from a table that can be read at will: in `order` if there is one, except that goods go first. */
  addAll(blockOf: Table["block"], count: number, itemOf: (unit: number) => number, order?: ArrayLike<number>): void {
    const waiting: number[] = [];
    const run = (sequence: ArrayLike<number> | undefined, rule?: GoodsFirst): void =>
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
    run(order, this.market?.forecast ? undefined : new GoodsFirst());
    run(waiting);
  }

  /** Gives out what still waits. No item may follow. */
  finish(): Outcome {
    const { graph, stream, market, count } = this;
    stream?.drain();
    const { signed } = graph.ledger.shape;
    if (!signed) graph.removeCycles();
    const procedure = market?.forecast ? "planned market" : this.method;
    const outcome = outcomeOf(graph, count, signed ? `${procedure} with top trading` : procedure);
    if (market) outcome.manner = "market";
    if (market?.forecast && !signed) outcome.goal = "nash";
    return { ...outcome, bounds: this.bounds() };
  }

  close(): void {
    this.graph.ledger.close();
  }

  /** No total passes the sum of each item's highest value, and no geometric mean passes the arithmetic one. */
  private bounds(): Bounds {
    const { agents, ledger } = this.graph;
    const { highs, factor, exact } = ledger.scale;
    if (Number.isNaN(highs)) return { nash: null, total: null };
    const total = (exact ? highs : highs + TOLERANCE * Math.max(Math.abs(highs), ledger.reach * factor)) / factor;
    // Nash welfare is reported to 12 digits, which may round it up.
    const mean = this.count < agents ? 0 : Number((total / agents).toPrecision(12));
    return { nash: total < 0 ? null : Math.min(mean, this.nash), total };
  }

  private take(index: number, item: number, rule?: GoodsFirst): boolean {
    const { graph, stream, market } = this;
    const { ledger } = graph;
    const slot = stream ? stream.slot : 0;
    ledger.read(index, slot);
    if (rule?.mustWait(ledger.highs[slot])) return false;
    ledger.accept(index, slot, item);
    if (graph.inChores && ledger.highs[slot] > 0) refuseLateGood(`item ${item}`);
    const isOpening = market && !market.forecast && this.count < OPENING;
    if (isOpening) market.observe(index, slot);
    if (!stream) classic(graph, slot);
    else if (!market || isOpening || ledger.highs[slot] === 0) stream.push();
    else market.give(index, slot);
    if (++this.count === OPENING && isOpening) {
      stream?.drain();
      market.takeOver();
    }
    return true;
  }
}
