import { kernelHex } from "../../generated/kernel.js";
import { mismatch } from "../model/fields.js";
import type { Block, Values } from "../model/table.js";
import { guarded, type Kernel } from "./kernel.js";
import { strideOf, TILE_ROWS } from "./layout.js";

const PAGE_BYTES = 65_536;

/** Beside these, the module exports the Kernel's other operations as they are. */
interface Exports
  extends Omit<
    Kernel,
    "engine" | "exports" | "reserve" | "attach" | "detach" | "stage" | "admit" | "observe" | "bid" | "longestPaths"
  > {
  memory: WebAssembly.Memory;
  bind(agents: number, rowBytes: number, laneBytes: number, tolerance: number): void;
  admit(index: number, slot: number, doubles: boolean, factor: number, exact: boolean): number;
  longestPaths(agents: number, ...addressesAndLimits: number[]): number;
  observe(index: number, doubles: boolean, side: number, damping: number): void;
  bid(index: number, doubles: boolean, side: number): number;
  transpose(doubles: boolean, firstAgent: number, rows: number, items: number): void;
}

/** Undefined until first needed, and null once compiling has failed. */
let compiled: WebAssembly.Module | null | undefined;

/** For runtimes that forbid compiling from bytes, such as workerd: hands over `envy-graph/kernel.wasm` as a module. */
export function useWasm(module: WebAssembly.Module): void {
  if (!(module instanceof WebAssembly.Module)) mismatch("module", module, "a WebAssembly.Module", "invalid_option");
  compiled = module;
}

function bytesOf(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  // "0" is 48 and "a" is 97. The first call waits for this, and parseInt takes ten times as long.
  const digit = (at: number): number => (hex.charCodeAt(at) % 39) - 9;
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digit(2 * at) + digit(2 * at + 1);
  return bytes;
}

function instantiate(): Exports | undefined {
  try {
    if (compiled === undefined) {
      compiled = null;
      compiled = new WebAssembly.Module(bytesOf(kernelHex()));
    }
    return compiled ? (new WebAssembly.Instance(compiled).exports as unknown as Exports) : undefined;
  } catch {
    // No WebAssembly, no SIMD, a policy against compiling, or no address space left: the caller has the twin.
    return undefined;
  }
}

/** Undefined where the WASM kernel cannot run. */
export function createWasmKernel(): Kernel | undefined {
  const wasm = instantiate();
  if (!wasm) return undefined;
  const { memory, bind, admit, observe, bid, transpose } = wasm;
  let agents = 0;
  let doubles = false;
  let asDoubles: Record<"tile" | "staged", Values>;
  let asWholes: typeof asDoubles;

  return {
    engine: "wasm",
    exports: wasm,
    reserve(bytes) {
      const missing = bytes - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return memory.buffer;
    },
    attach(views, shape, tolerance) {
      agents = shape.agents;
      asDoubles = views;
      asWholes = { tile: wholesOver(views.tile), staged: wholesOver(views.staged) };
      bind(agents, strideOf(shape) * shape.laneBytes, shape.laneBytes, tolerance);
    },
    detach() {},
    stage({ values, first, count, rowLength }: Block) {
      doubles = values.BYTES_PER_ELEMENT === 8;
      const { tile, staged } = doubles ? asDoubles : asWholes;
      if (!rowLength) staged.set(values.subarray(first * agents, (first + count) * agents));
      for (let top = 0; rowLength && top < agents; top += TILE_ROWS) {
        const rows = Math.min(TILE_ROWS, agents - top);
        for (let row = 0, from = top * rowLength + first; row < rows; row++, from += rowLength) {
          if (count === 1) tile[row] = values[from];
          else tile.set(values.subarray(from, from + count), row * count);
        }
        transpose(doubles, top, rows, count);
      }
    },
    admit: (index, slot, factor, exact) => admit(index, slot, doubles, factor, exact) !== 0,
    pick: wasm.pick,
    give: guarded(wasm.give),
    observe: (index, side, damping) => observe(index, doubles, side, damping),
    bid: (index, side) => bid(index, doubles, side),
    highestBidder: wasm.highestBidder,
    mayGain: wasm.mayGain,
    mayBear: wasm.mayBear,
    unenvied: wasm.unenvied,
    unenviedAmong: wasm.unenviedAmong,
    unenvious: wasm.unenvious,
    rotate: guarded(wasm.rotate),
    retire: guarded(wasm.retire),
    restart: wasm.restart,
    audit: wasm.audit,
    longestPaths: ({ agents, lengths, reach, next, marks, trail }, allowance, tolerance) =>
      wasm.longestPaths(
        agents,
        lengths.byteOffset,
        reach.byteOffset,
        next.byteOffset,
        marks.byteOffset,
        trail.byteOffset,
        allowance,
        tolerance,
      ),
  };
}

function wholesOver({ buffer, byteOffset, length }: Float64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}
