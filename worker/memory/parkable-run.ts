// A slow upload spends nearly all its time waiting, and must not keep a kernel from others meanwhile. So when another
// request needs the kernel, the run is parked: its state is copied out, and goes back once enough has arrived.

import {
  arraysOf,
  blockSize,
  headOf,
  type OnePass,
  restore,
  type SnapshotArray,
  type SnapshotHead,
  type Values,
} from "../../sdk/internal.js";
import { limits } from "../limits.js";
import { free } from "./free.js";
import type { Lease, Run } from "./lease.js";

/** Room for what arrives while a run is parked, as a share of its state. This bounds the copying for each byte. */
const BACKLOG_SHARE = 1 / 4;
const WAIT_MS = 50;

/** A one-pass run that is fed from a body. */
export class ParkableRun {
  /** How many items it has been given. */
  count: number;
  /** The run while it is in a kernel, and its head while it is parked. */
  private place: { pass: OnePass } | { head: SnapshotHead };
  /** A parked run's arrays, and then its backlog. It is kept for the next time, so that taking turns leaves no garbage. */
  private room = new Uint8Array(0);
  private backlog = { start: 0, end: 0 };

  /** `pass` has the kernel of `lease`. */
  constructor(
    pass: OnePass,
    private readonly lease: Lease,
    private readonly run: Run,
    private readonly valuesOf: (bytes: Uint8Array) => Values,
  ) {
    this.place = { pass };
    this.count = pass.count;
    lease.park = () => this.park();
  }

  /** Takes whole items. */
  async add(piece: Uint8Array): Promise<void> {
    const values = this.valuesOf(piece);
    this.count += values.length / this.run.agents;
    if ("pass" in this.place || this.backlog.end + piece.length > this.room.length)
      return this.use((pass) => pass.add(values));
    this.room.set(piece, this.backlog.end);
    this.backlog.end += piece.length;
  }

  /** Does synchronous work on the run, with all that it has been given. Waits while the kernel's user cannot be parked. */
  async use<T>(work: (pass: OnePass) => T): Promise<T> {
    // The lease's deadline ends this loop.
    while ("head" in this.place && !this.lease.findKernel(this.run, true)) {
      await scheduler.wait(WAIT_MS);
      this.lease.renew();
    }
    const pass = "pass" in this.place ? this.place.pass : this.resume(this.place.head);
    const { record } = pass.graph;
    const result = work(pass);
    // It grows by copying.
    if (pass.graph.record !== record) free(record);
    return result;
  }

  private park(): boolean {
    if ("head" in this.place) return true;
    const head = headOf(this.place.pass);
    const arrays = arraysOf(this.place.pass).map(bytesOf);
    const start = 8 * Math.ceil(arrays.reduce((sum, { length }) => sum + length, 0) / 8);
    if (this.room.length < start * (1 + BACKLOG_SHARE / 2)) {
      const bytes = Math.ceil(start * (1 + BACKLOG_SHARE));
      if (!this.lease.tryHold("parked", bytes)) return false;
      free(this.room);
      this.room = this.lease.own(new Uint8Array(bytes));
    }
    let at = 0;
    for (const array of arrays) {
      this.room.set(array, at);
      at += array.length;
    }
    free(this.place.pass.graph.record);
    this.backlog = { start, end: start };
    this.place = { head };
    return true;
  }

  private resume(head: SnapshotHead): OnePass {
    const { room, run, backlog } = this;
    const fill = (arrays: SnapshotArray[]): void => {
      let at = 0;
      for (const array of arrays.map(bytesOf)) {
        array.set(room.subarray(at, at + array.length));
        at += array.length;
      }
    };
    const pass = this.lease.start(run, () => restore(head, fill, { engine: run.engine, block: blockFor(run.agents) }));
    this.place = { pass };
    pass.add(this.valuesOf(room.subarray(backlog.start, backlog.end)));
    return pass;
  }
}

/** How many items of a body are staged at once. */
export function blockFor(agents: number): number {
  return blockSize(agents, limits.items, false);
}

export function bytesOf({ buffer, byteOffset, byteLength }: SnapshotArray): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
