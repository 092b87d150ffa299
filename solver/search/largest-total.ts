import type { Engine } from "../model/instance.js";
import { UNHELD } from "../model/units.js";
import { type Board, openDivision } from "./board.js";
import { coreBytes, flowWork } from "./budget.js";
import { withCore } from "./engine.js";

export interface Routing {
  /** Unit → agent, or UNHELD. It keeps every rule but the caps of categories that cross. */
  owners: Uint16Array;
  /** False if the budget ran out, so that a larger total may exist. */
  largest: boolean;
  /** If the rules cannot be met: for each of Flow's nodes, whether it is on the side of the cut that has too much. */
  cut?: Uint8Array;
}

/** The allocation with the largest total of `values`, which is item-major. With a `budget` of 0, any allocation. */
export function largestTotal(
  engine: Engine,
  board: Board,
  values: Float64Array,
  { budget = flowWork(board), onProgress }: { budget?: number; onProgress?: (share: number) => void },
): Routing {
  return withCore(engine, coreBytes(board, 0), (core) => {
    const { call, put, read } = core;
    const division = openDivision(core, board, values);
    const flow = call.newFlow(division, put(board.innermost), put(board.outer));
    let stranded = 0;
    for (let item = 0; item <= board.items; item++) {
      stranded += call.route(flow, item, budget);
      if (item % 16 === 0) onProgress?.(item / (board.items + 1));
    }
    const nodes = board.outer.length * board.agents + board.items + 1;
    return {
      owners: fromCore(read(call.ownersOf(division), board.itemOf), board),
      largest: call.workOf(division) < budget,
      cut: stranded > 0 ? new Uint8Array(nodes).map((_, node) => +call.isStranded(flow, node)) : undefined,
    };
  });
}

/** The core's pool is one past the last agent. */
export function fromCore(owners: Int32Array, { agents }: Board): Uint16Array {
  const converted = new Uint16Array(owners);
  for (let unit = 0; unit < owners.length; unit++) if (owners[unit] === agents) converted[unit] = UNHELD;
  return converted;
}

export function toCore(owners: Uint16Array, { agents }: Board, into: Int32Array): void {
  for (let unit = 0; unit < owners.length; unit++) into[unit] = Math.min(owners[unit], agents);
}
