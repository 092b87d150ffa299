// The isolate's memory, shared by every request and every session in it.

import {
  createTwinKernel,
  type Engine,
  type Kernel,
  lend,
  refuse,
  requireAtMost,
  withTemporaries,
} from "../../sdk/internal.js";
import { busy } from "../http/problem.js";
import { limits, USE_BINARY, USE_DEVICE } from "../limits.js";
import { free } from "./free.js";
import { KERNEL_BYTES, kernelBytes, kernelPool, LARGEST_KERNEL_BYTES, type PooledKernel } from "./kernel-pool.js";

/** What is left for everything outside the kernels. */
const HEAP_BYTES = limits.memoryBytes - KERNEL_BYTES;

/** A little longer than a body may stall, so that the reader is the first to notice. */
const STALE_MS = 1000 * (limits.idleSeconds + 5);

const leases = new Set<Lease>();

type Purpose = "buffer" | "body" | "job" | "room" | "twin" | "parked";

export interface Run {
  agents: number;
  engine: Engine;
  /** What the search takes of the kernel's memory, if it runs. */
  searchBytes?: number;
}

export function requireRun({ agents, engine }: Run): void {
  requireAtMost(agents, limits.agents, "agents at the edge", USE_DEVICE);
  if (engine === "ts") requireAtMost(agents, limits.tsAgents, 'agents with engine "ts"', 'Use engine "wasm".');
}

export function memoryInUse(): { kernelBytes: number; heldBytes: number } {
  return {
    kernelBytes: kernelPool.reduce((sum, { bytes }) => sum + bytes, 0),
    heldBytes: [...leases].reduce((sum, { bytes }) => sum + bytes, 0),
  };
}

/**
 * One request's share. It lapses unless it is renewed, since the runtime may stop a request without letting it tidy
 * up. So after every wait, its holder must call `renew` before touching the kernel.
 */
export class Lease {
  /** Set while it only keeps something for later, which anybody who needs the room may take from it. */
  isSpare = false;
  onEnd?: () => void;
  /** Set by a run that can leave its kernel between two pieces of a body. False if there is no memory to do so. */
  park?: () => boolean;
  private readonly parts = new Map<Purpose, number>();
  private readonly owned: ArrayBufferView[] = [];
  private readonly deadline = Date.now() + 1000 * limits.requestSeconds;
  private renewed = Date.now();
  private pooled?: PooledKernel;

  constructor() {
    for (const lease of leases) if (Date.now() > lease.renewed + STALE_MS) lease.end();
    leases.add(this);
  }

  get bytes(): number {
    return [...this.parts.values()].reduce((sum, bytes) => sum + bytes, 0);
  }

  /** Sets how much one purpose needs, before it is allocated. */
  hold(purpose: Purpose, bytes: number): void {
    const own = this.bytes + bytes - (this.parts.get(purpose) ?? 0);
    requireAtMost(own, HEAP_BYTES, "bytes of memory for this request", USE_BINARY);
    if (!this.tryHold(purpose, bytes)) throw busy("Other requests are using the server's memory.");
  }

  tryHold(purpose: Purpose, bytes: number): boolean {
    const rise = bytes - (this.parts.get(purpose) ?? 0);
    const isShort = (): boolean => memoryInUse().heldBytes + rise > HEAP_BYTES;
    for (const lease of leases) if (lease.isSpare && isShort()) lease.end();
    if (isShort()) return false;
    this.parts.set(purpose, bytes);
    return true;
  }

  /** The array is freed when the lease ends. */
  own<T extends ArrayBufferView>(array: T): T {
    this.owned.push(array);
    return array;
  }

  /** Owns the SDK's large arrays that synchronous `work` makes. */
  owning<T>(work: () => T): T {
    return withTemporaries((array) => this.own(array), work);
  }

  /** Runs synchronous work on a kernel, which is free again at once. */
  run<T>(run: Run, work: () => T): T {
    try {
      return lend(this.takeKernel(run, false), () => this.owning(work));
    } finally {
      this.returnKernel();
    }
  }

  /** Starts a run, which keeps its kernel until that is returned, the run is parked or the lease ends. */
  start<T>(run: Run, begin: () => T): T {
    return lend(this.takeKernel(run, true), begin);
  }

  /** Takes over the kernel of a lease, which ends. */
  inherit(other: Lease): void {
    const twin = other.parts.get("twin") ?? 0;
    this.pooled = other.pooled;
    other.end();
    this.hold("twin", twin);
  }

  returnKernel(): void {
    this.pooled = undefined;
    this.parts.delete("twin");
  }

  renew(): void {
    if (!leases.has(this) || Date.now() > this.deadline)
      refuse("timeout", "The request took too long. Send it again, in smaller chunks if it is large.");
    this.renewed = Date.now();
  }

  end(): void {
    if (leases.delete(this)) this.onEnd?.();
    for (const array of this.owned.splice(0)) free(array);
  }

  /** Takes a WASM kernel, if one is free or can be freed: the smallest that will do, with parking as the last resort. */
  findKernel({ agents, searchBytes = 0 }: Run, waits: boolean): PooledKernel | undefined {
    if (this.pooled) return this.pooled;
    const bytes = Math.max(kernelBytes(agents), searchBytes);
    requireAtMost(bytes, LARGEST_KERNEL_BYTES, "bytes of memory for the search", USE_DEVICE);
    const offers = kernelPool
      .filter(({ ceiling, allowsWaiting }) => ceiling >= bytes && (allowsWaiting || !waits))
      .map((pooled) => ({ pooled, user: [...leases].find((lease) => lease.pooled === pooled) }))
      .sort((one, other) => one.pooled.ceiling - other.pooled.ceiling || Number(!!one.user) - Number(!!other.user));
    const offer = offers.find(({ user }) => !user || user.isSpare) ?? offers.find(({ user }) => user?.park?.());
    if (offer?.user?.isSpare) offer.user.end();
    else offer?.user?.returnKernel();
    this.pooled = offer?.pooled;
    return this.pooled;
  }

  private takeKernel(run: Run, waits: boolean): Kernel {
    if (run.engine === "ts") {
      // The twin grows by copying.
      this.hold("twin", 2 * kernelBytes(run.agents));
      return createTwinKernel();
    }
    const pooled = this.findKernel(run, waits);
    if (!pooled) throw busy("Other requests are using every kernel of this size.");
    return pooled.kernel;
  }
}
