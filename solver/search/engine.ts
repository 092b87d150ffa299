// The core of the search as either engine runs it: one source, compiled to JavaScript and into the kernel.

import * as script from "../../assembly/search/index.js";
import { HEAP_START } from "../engine/layout.js";
import { withKernel } from "../engine/pool.js";
import type { Engine } from "../model/instance.js";

type Lanes = Uint8Array | Int32Array | Float64Array;
type LanesType<T> = new (buffer: ArrayBuffer, offset: number, length: number) => T;

export interface Core {
  engine: Engine;
  call: typeof script;
  /** Hands an array to the core, which may change it. */
  put<T extends Lanes>(array: T): T;
  /** What one of the core's arrays holds now, valid until the next call. `like` has its type and length. */
  read<T extends Lanes>(handle: T, like: T): T;
  /** The same by type and length. */
  view<T extends Lanes>(handle: T, type: LanesType<T>, length: number): T;
}

interface Allocator {
  freeAll(): void;
  take(bytes: number): number;
}

export const scriptCore: Core = {
  engine: "ts",
  call: script,
  put: (array) => array,
  read: (handle) => handle,
  view: (handle) => handle,
};

/** `bytes` is the most that `work` takes of the kernel's memory. */
export function withCore<T>(engine: Engine, bytes: number, work: (core: Core) => T): T {
  return withKernel(engine, (kernel) => {
    const call = kernel.exports as (typeof script & Allocator) | undefined;
    if (!call) return work(scriptCore);
    kernel.reserve(HEAP_START + bytes);
    call.freeAll();
    const view = <L extends Lanes>(address: L | number, Type: LanesType<L>, length: number): L =>
      new Type(kernel.reserve(0), address as number, length);
    const read = <L extends Lanes>(address: L | number, like: L): L =>
      view(address, like.constructor as LanesType<L>, like.length);
    const put = <L extends Lanes>(array: L): L => {
      const address = call.take(array.byteLength);
      read(address, array).set(array);
      return address as unknown as L;
    };
    return work({ engine: "wasm", call, put, read, view });
  });
}
