// WASM memory never shrinks, and a dropped kernel lingers until the collector chooses to free it. So the isolate has
// a fixed set of kernels, each with a ceiling, and drops none. Together they can never pass KERNEL_BYTES.

import { blockSize, bytesFor, createWasmKernel, type Kernel, WIDEST_WINDOW } from "../../sdk/internal.js";
import { limits } from "../limits.js";

const PAGE_BYTES = 65_536;

/** The most that a kernel can need for this many agents: values to come may widen its lanes and add chore tables. */
export function kernelBytes(agents: number): number {
  const shape = {
    agents,
    slots: WIDEST_WINDOW,
    block: blockSize(agents, limits.items, true),
    laneBytes: 8,
    signed: true,
  } as const;
  return Math.ceil(bytesFor(shape) / PAGE_BYTES) * PAGE_BYTES;
}

/** A place for one run. */
export class PooledKernel {
  private made?: Kernel;

  constructor(
    readonly ceiling: number,
    /** Whether a run may wait in it for a body. */
    readonly allowsWaiting = true,
  ) {}

  get kernel(): Kernel {
    this.made ??= this.make();
    return this.made;
  }

  get bytes(): number {
    return this.made?.reserve(0).byteLength ?? 0;
  }

  private make(): Kernel {
    const kernel = createWasmKernel();
    if (!kernel) throw new Error("The kernel could not be instantiated.");
    const reserve = (bytes: number): ArrayBuffer => {
      if (bytes > this.ceiling) throw new Error("A run needs more than kernelBytes allows for.");
      return kernel.reserve(bytes);
    };
    return { ...kernel, reserve };
  }
}

/** With one agent the blocks are longest. */
const SMALL = Math.max(kernelBytes(1), kernelBytes(64));

export const LARGEST_KERNEL_BYTES = kernelBytes(limits.agents);

/** Smallest first. One is closed to uploads, so that slow ones cannot shut out a small JSON request. */
export const kernelPool: readonly PooledKernel[] = [
  new PooledKernel(SMALL, false),
  ...Array.from({ length: 6 }, () => new PooledKernel(SMALL)),
  new PooledKernel(kernelBytes(200)),
  new PooledKernel(LARGEST_KERNEL_BYTES),
];

export const KERNEL_BYTES = kernelPool.reduce((sum, { ceiling }) => sum + ceiling, 0);
