import type { Engine } from "../model/instance.js";
import { Scale, TOLERANCE } from "../model/scale.js";
import { type Block, isValue, refuseValue, valueIn } from "../model/table.js";
import type { Kernel } from "./kernel.js";
import { AMOUNTS, bytesFor, type LaneBytes, layOut, type Shape, strideOf, type Views } from "./layout.js";
import { acquire, release } from "./pool.js";

/** The narrowest lanes that hold amounts up to this size. */
function lanesFor(size: number): LaneBytes {
  return size <= 32_000 ? 2 : size <= 2e9 ? 4 : 8;
}

export interface LedgerOptions {
  agents: number;
  engine: Engine;
  slots?: number;
  block?: number;
  /** Names a value in an error. */
  place?: (agent: number, item: number) => string;
}

/**
 * A kernel and its numbers. Amounts start in the narrowest lanes; as the values demand it they are multiplied by a
 * power of ten, widened, or compared with a tolerance. Nothing above this class needs to know which.
 */
export class Ledger {
  readonly kernel: Kernel;
  readonly shape: Shape;
  stride: number;
  readonly scale = new Scale();
  views: Views;
  /** For each slot: its item, and that item's lowest and highest value, unscaled. */
  readonly items: Int32Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** For each bundle, the sum of its items' largest sizes, unscaled: a bound on its row. */
  readonly loads: Float64Array;
  /** The largest load or value so far. */
  reach = 0;
  /** For doubles. Procedures keep to a part of the tolerance, which leaves the rest for rounding in the audit. */
  tolerance = TOLERANCE / 4;
  private readonly place: NonNullable<LedgerOptions["place"]>;
  private staged?: Block;
  private fits = true;

  constructor({ agents, engine, slots = 1, block = 1, place }: LedgerOptions) {
    this.kernel = acquire(engine);
    // Only vectors gain from the narrowest lanes.
    this.shape = { agents, slots, block, laneBytes: this.kernel.engine === "wasm" ? 2 : 4, signed: false };
    this.stride = strideOf(this.shape);
    this.items = new Int32Array(slots);
    this.lows = new Float64Array(slots);
    this.highs = new Float64Array(slots);
    this.loads = new Float64Array(agents);
    this.place = place ?? ((agent, item) => `The value of agent ${agent} for item ${item}`);

    const bytes = bytesFor(this.shape);
    const used = this.kernel.reserve(0).byteLength;
    const buffer = this.kernel.reserve(bytes);
    this.views = layOut(buffer, this.shape);
    const { extremes, tile, summary, holder, held, queue } = this.views;
    // Memory that has just grown is zero already.
    new Uint8Array(buffer)
      .fill(0, extremes.byteOffset, tile.byteOffset)
      .fill(0, summary.byteOffset, Math.min(used, bytes));
    for (let agent = 0; agent < agents; agent++) holder[agent] = held[agent] = agent;
    for (let slot = 0; slot < slots; slot++) queue[slot] = slot;
    this.restart(true);
  }

  stage(block: Block): void {
    this.staged = block;
    this.kernel.stage(block);
  }

  /** Reads a staged item into a slot, so that `lows` and `highs` are known. Nothing else changes until `accept`. */
  read(index: number, slot: number, exact = this.scale.exact): void {
    this.fits = this.kernel.admit(index, slot, this.scale.factor, exact);
    this.lows[slot] = this.views.extremes[0];
    this.highs[slot] = this.views.extremes[1];
  }

  /** Reads a staged item into a slot, only to learn `lows` and `highs` and whether all its values are valid. */
  isValid(index: number, slot: number): boolean {
    this.read(index, slot, false);
    return this.fits && isValue(this.peakOf(slot));
  }

  /** An agent's value for a staged item, unscaled. */
  stagedValue(index: number, agent: number): number {
    return valueIn(this.staged as Block, this.shape.agents, agent, index);
  }

  /** Checks the item just read, which will be given `times` times, and makes room for its values. */
  accept(index: number, slot: number, item: number, times = 1): void {
    const { scale, shape } = this;
    const peak = this.peakOf(slot);
    this.items[slot] = item;
    let stale = !(this.fits && isValue(peak) && scale.take(peak, times));
    if (stale) this.refit(index, item, times);
    if (this.lows[slot] < 0 && !shape.signed) this.reshape(shape.laneBytes, true);
    stale = this.extendTo(peak) || stale;
    if (stale) this.read(index, slot);
    scale.highs += scale.apply(this.highs[slot]) * times;
  }

  /** Adds a slot's item to the row of an agent's bundle. */
  add(agent: number, slot: number, follow: boolean): void {
    const bundle = this.views.held[agent];
    this.loads[bundle] += this.peakOf(slot);
    this.extendTo(this.loads[bundle]);
    this.kernel.give(agent, slot, this.lows[slot] < 0, follow);
  }

  /** Empties the row of an agent's bundle, for `add` to fill again at once. */
  clear(agent: number): void {
    const bundle = this.views.held[agent];
    for (const name of AMOUNTS.slice(1)) this.views[name].fill(0, bundle * this.stride, (bundle + 1) * this.stride);
    this.scale.mass -= Math.round(this.loads[bundle] * this.scale.factor);
    this.loads[bundle] = 0;
  }

  /** Lays the memory out anew and moves the amounts across. Lanes can only widen, and chore tables only appear. */
  reshape(laneBytes: LaneBytes, signed: boolean): void {
    const before = { ...this.shape };
    const oldStride = this.stride;
    const buffer = this.kernel.reserve(bytesFor(Object.assign(this.shape, { laneBytes, signed })));
    const old = layOut(buffer, before);
    this.views = layOut(buffer, this.shape);
    this.stride = strideOf(this.shape);
    // Everything moves to a higher address, so working downwards overwrites nothing that is still needed.
    for (const name of [...AMOUNTS].reverse()) {
      const from = old[name];
      const to = this.views[name];
      if (from.length === 0 || (this.reach === 0 && name !== "slots")) to.fill(0);
      else if (laneBytes !== before.laneBytes) {
        for (let row = from.length / oldStride - 1; row >= 0; row--) {
          to.set(from.subarray(row * oldStride, row * oldStride + this.stride), row * this.stride);
        }
      }
    }
    this.restart(this.reach === 0);
  }

  restart(empty = false): void {
    this.kernel.attach(this.views, this.shape, this.scale.exact ? 0 : this.tolerance);
    this.kernel.restart(empty);
  }

  /** Hands the kernel back. The ledger must not be used afterwards. */
  close(): void {
    release(this.kernel);
  }

  private peakOf(slot: number): number {
    return Math.max(this.highs[slot], -this.lows[slot]);
  }

  /** Widens the lanes if an amount of this unscaled size needs it, and says whether it did. */
  private extendTo(size: number): boolean {
    const { shape, scale } = this;
    const reach = Math.max(this.reach, size);
    // With chores, the audit takes one amount from another of the opposite sign.
    const needed = scale.exact ? lanesFor(reach * scale.factor * (shape.signed ? 2 : 1)) : 8;
    const widens = needed > shape.laneBytes;
    if (widens) this.reshape(needed, shape.signed);
    this.reach = reach;
    return widens;
  }

  /** The slow path, for an item that is invalid or does not fit the scale. */
  private refit(index: number, item: number, times: number): void {
    const { agents } = this.shape;
    const values = new Float64Array(agents).map((_, agent) => this.stagedValue(index, agent));
    const bad = values.findIndex((value) => !isValue(value));
    if (bad >= 0) refuseValue(values[bad], this.place(bad, item));
    const rise = this.scale.fit(values, 0, agents, times);
    this.extendTo(0);
    for (const name of rise > 1 && this.reach > 0 ? AMOUNTS : []) {
      const amounts = this.views[name];
      for (let at = 0; at < amounts.length; at++) amounts[at] *= rise;
    }
    this.restart();
  }
}
