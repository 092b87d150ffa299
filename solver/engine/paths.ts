// The memory of `Kernel.longestPaths`. It takes the place of layout.ts while no ledger is open.

import { HEAP_START } from "./layout.js";

export interface Paths {
  agents: number;
  /** The edge from one agent to another is at `from * agents + to`. */
  lengths: Float64Array;
  /** Agent → the length of the longest path from them, and the next agent on it, or NONE. */
  reach: Float64Array;
  next: Int32Array;
  /** Agent → the start of the walk that came by; and the agents of the present walk. */
  marks: Int32Array;
  trail: Int32Array;
}

export function pathsIn(reserve: (bytes: number) => ArrayBuffer, agents: number): Paths {
  const end = HEAP_START + 8 * agents * agents;
  const buffer = reserve(end + 20 * agents);
  const list = (index: number): Int32Array => new Int32Array(buffer, end + (8 + 4 * index) * agents, agents);
  return {
    agents,
    lengths: new Float64Array(buffer, HEAP_START, agents * agents),
    reach: new Float64Array(buffer, end, agents),
    next: list(0),
    marks: list(1),
    trail: list(2),
  };
}
