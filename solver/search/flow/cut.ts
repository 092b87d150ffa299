// Why no flow keeps the rules: some minimums need more pairs than some maximums allow (Hoffman's condition).

import { HUB } from "../../../assembly/search/flow/network.js";
import { type Limit, leafOf, limitAt } from "./network.js";
import type { OpenFlow } from "./open-flow.js";

export interface CountedLimit extends Limit {
  count: number;
}

/** The minimums and `assigned` add up to `shortfall` more than the maximums and `singleSeats`. */
export interface Cut {
  /** Whether units that must be given find no room, or those who must get more find no units. */
  lacks: "room" | "more";
  minimums: CountedLimit[];
  /** How many assigned pairs use up the maximums too. */
  assigned: number;
  maximums: CountedLimit[];
  /** How many pairs only the rule of one seat each holds back. */
  singleSeats: number;
  shortfall: number;
}

/** For a flow that failed to balance. The cut is as near as can be to the rows that have too much. */
export function cutOf(flow: OpenFlow): Cut {
  const { network, nodes, turned } = flow;
  const { stranded, excess: shortfall } = flow.strand();
  const minimums: CountedLimit[] = [];
  const maximums: CountedLimit[] = [];
  for (let node = HUB + 1; node < network.nodes; node++) {
    if (stranded[node] === stranded[nodes.parents[node]]) continue;
    // Units flow down to the rows, and up from the columns.
    const isRow = node < network.agents.firstNode !== turned;
    const isEntering = isRow === !!stranded[node];
    const count = (isEntering ? nodes.mins : nodes.maxes)[node];
    if (count > 0 || !isEntering) (isEntering ? minimums : maximums).push({ ...limitAt(network, nodes, node), count });
  }
  let assigned = 0;
  for (const [agent, items] of network.setting.rules.assigned) {
    for (const item of items) {
      const rise = stranded[leafOf(network.agents, agent, item)] - stranded[leafOf(network.items, item, agent)];
      assigned += +(rise === (turned ? -1 : 1));
    }
  }
  const sum = (limits: CountedLimit[]): number => limits.reduce((total, { count }) => total + count, 0);
  const singleSeats = sum(minimums) + assigned - sum(maximums) - shortfall;
  return { lacks: !!stranded[HUB] !== turned ? "more" : "room", minimums, assigned, maximums, singleSeats, shortfall };
}
