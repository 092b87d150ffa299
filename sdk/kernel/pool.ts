// Fresh memory costs a page fault every 4 kB, which outweighs a whole run. So each engine keeps one kernel between calls.

import type { Engine } from "../model/instance.js";
import type { Kernel } from "./kernel.js";
import { createTwinKernel } from "./twin/index.js";
import { createWasmKernel } from "./wasm.js";

/** A kernel that has grown past this is left to the garbage collector. */
export const KEPT_BYTES = 32 * 1024 * 1024;

const idle: Partial<Record<Engine, Kernel>> = {};

/** Falls back to "ts" where WASM cannot run. */
export function acquire(engine: Engine): Kernel {
  const kernel = idle[engine] ?? (engine === "ts" ? createTwinKernel() : createWasmKernel());
  idle[engine] = undefined;
  return kernel ?? acquire("ts");
}

export function release(kernel: Kernel): void {
  // The twin reads items in place, and must not keep the caller's matrix alive.
  kernel.stage({ values: new Int32Array(0), first: 0, count: 0, rowLength: 0 });
  if (kernel.reserve(0).byteLength <= KEPT_BYTES) idle[kernel.engine] = kernel;
}
