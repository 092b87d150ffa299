// Fresh memory costs a page fault every 4 kB, which outweighs a whole run. So each engine keeps one kernel between calls.

import { broken } from "../model/errors.js";
import type { Engine } from "../model/instance.js";
import type { Kernel } from "./kernel.js";
import { createTwinKernel } from "./twin/index.js";
import { createWasmKernel } from "./wasm.js";

/** A kernel that has grown past this is left to the garbage collector. */
export const KEPT_BYTES = 32 * 1024 * 1024;

const idle: Partial<Record<Engine, Kernel>> = {};

let loan: { kernel: Kernel; inUse: boolean } | undefined;

/** Falls back to "ts" where WASM cannot run. */
export function acquire(engine: Engine): Kernel {
  if (loan) {
    if (loan.inUse) broken("A lent kernel was asked to serve two runs at once");
    loan.inUse = true;
    return loan.kernel;
  }
  const kernel = idle[engine] ?? (engine === "ts" ? createTwinKernel() : createWasmKernel());
  idle[engine] = undefined;
  return kernel ?? acquire("ts");
}

export function release(kernel: Kernel): void {
  kernel.detach();
  if (kernel === loan?.kernel) loan.inUse = false;
  else if (kernel.reserve(0).byteLength <= KEPT_BYTES) idle[kernel.engine] = kernel;
}

/** Runs `work` on a kernel without a ledger. It may use the memory from HEAP_START on, and need not clean it. */
export function withKernel<T>(engine: Engine, work: (kernel: Kernel) => T): T {
  const kernel = acquire(engine);
  try {
    return work(kernel);
  } finally {
    release(kernel);
  }
}

/** Runs `work` on one kernel throughout, so that its steps reuse the memory however large it grows. */
export function onOneKernel<T>(engine: Engine, work: (engine: Engine) => T): T {
  return loan ? work(loan.kernel.engine) : withKernel(engine, (kernel) => lend(kernel, () => work(kernel.engine)));
}

/**
 * For a host that counts its memory: synchronous `work` runs on this kernel and no other. A ledger that outlives
 * `work` keeps the kernel, and must be dropped rather than closed.
 */
export function lend<T>(kernel: Kernel, work: () => T): T {
  loan = { kernel, inUse: false };
  try {
    return work();
  } finally {
    loan = undefined;
  }
}
