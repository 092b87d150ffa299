// The isolate's memory, shared by every request and every session in it.

import { createTwinKernel, type Engine, type Kernel, lend, refuse, requireAtMost } from "../../sdk/internal.js";
import { busy } from "../http/problem.js";
import { limits, USE_BINARY, USE_DEVICE } from "../limits.js";
import { KERNEL_BYTES, kernelBytes, kernelPool, type PooledKernel } from "./kernel-pool.js";

/** What is left for everything outside the kernels. */
const HEAP_BYTES = limits.memoryBytes - KERNEL_BYTES;

/** A little longer than a body may stall, so that the reader is the first to notice. */
const STALE_MS = 1000 * (limits.idleSeconds + 5);

const leases = new Set<Lease>();

export interface Run {
  agents: number;
  engine: Engine;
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
  private readonly parts = new Map<string, number>();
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
  hold(purpose: "buffer" | "body" | "job" | "twin", bytes: number): void {
    const rise = bytes - (this.parts.get(purpose) ?? 0);
    requireAtMost(this.bytes + rise, HEAP_BYTES, "bytes of memory for this request", USE_BINARY);
    const isShort = (): boolean => memoryInUse().heldBytes + rise > HEAP_BYTES;
    for (const lease of leases) if (lease.isSpare && isShort()) lease.end();
    if (isShort()) throw busy("Other requests are using the server's memory.");
    this.parts.set(purpose, bytes);
  }

  /** Runs synchronous work on a kernel, which is free again at once. */
  run<T>(run: Run, work: () => T): T {
    try {
      return lend(this.takeKernel(run, false), work);
    } finally {
      this.returnKernel();
    }
  }

  /** Starts a run, which keeps its kernel until that is returned or the lease ends. */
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
  }

  private takeKernel({ agents, engine }: Run, waits: boolean): Kernel {
    const bytes = kernelBytes(agents);
    if (engine === "ts") {
      // The twin grows by copying.
      this.hold("twin", 2 * bytes);
      return createTwinKernel();
    }
    const holderOf = (pooled: PooledKernel): Lease | undefined => [...leases].find((lease) => lease.pooled === pooled);
    const [pooled] = kernelPool
      .filter(
        (pooled) => pooled.ceiling >= bytes && (pooled.allowsWaiting || !waits) && holderOf(pooled)?.isSpare !== false,
      )
      .sort((one, other) => one.ceiling - other.ceiling || Number(!!holderOf(one)) - Number(!!holderOf(other)));
    if (!pooled) throw busy("Other requests are using every kernel of this size.");
    holderOf(pooled)?.end();
    this.pooled = pooled;
    return pooled.kernel;
  }
}
