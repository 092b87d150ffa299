import type { Engine } from "../model/instance.js";
import { UNHELD } from "../model/units.js";
import { coreBytes, flowWork } from "./budget.js";
import { type Constraints, openAllocation } from "./constraints.js";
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
  constraints: Constraints,
  values: Float64Array,
  { budget = flowWork(constraints), onProgress }: { budget?: number; onProgress?: (share: number) => void },
): Routing {
  return withCore(engine, coreBytes(constraints, 0), (core) => {
    const { call, put, read } = core;
    const allocation = openAllocation(core, constraints, values);
    const flow = call.newFlow(allocation, put(constraints.innermost), put(constraints.outer));
    let stranded = 0;
    for (let item = 0; item <= constraints.items; item++) {
      stranded += call.route(flow, item, budget);
      if (item % 16 === 0) onProgress?.(item / (constraints.items + 1));
    }
    const nodes = constraints.outer.length * constraints.agents + constraints.items + 1;
    return {
      owners: fromCore(read(call.ownersOf(allocation), constraints.itemOf), constraints),
      largest: call.workOf(allocation) < budget,
      cut: stranded > 0 ? new Uint8Array(nodes).map((_, node) => +call.isStranded(flow, node)) : undefined,
    };
  });
}

/** The core's pool is one past the last agent. */
export function fromCore(owners: Int32Array, { agents }: Constraints): Uint16Array {
  const converted = new Uint16Array(owners);
  for (let unit = 0; unit < owners.length; unit++) if (owners[unit] === agents) converted[unit] = UNHELD;
  return converted;
}

export function toCore(owners: Uint16Array, { agents }: Constraints, into: Int32Array): void {
  for (let unit = 0; unit < owners.length; unit++) into[unit] = Math.min(owners[unit], agents);
}
