// Longest paths in a complete graph, by policy iteration (Howard). Each agent points to the next one on the longest path
// known from them. Pointers change only for a longer path, so any cycle that they form is positive.
// The memory is that of solver/engine/paths.ts.

import { get, set } from "./state";

const NONE = -1;

function at(list: usize, index: i32): usize {
  return list + ((<usize>index) << 3);
}

/** The most, over an agent's edges, of the edge's length plus the reach of its end. */
function furthest(edges: usize, reach: usize, agents: i32): f64 {
  let most = f64x2.splat(-Infinity);
  for (let to = 0; to + 1 < agents; to += 2)
    most = f64x2.pmax(most, f64x2.add(v128.load(at(edges, to)), v128.load(at(reach, to))));
  const last = load<f64>(at(edges, agents - 1)) + load<f64>(at(reach, agents - 1));
  return max(last, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)));
}

export function longestPaths(lengths: usize, agents: i32, allowance: f64, tolerance: f64): i32 {
  const reach = at(lengths, agents * agents);
  const next = at(reach, agents);
  const marks = next + (agents << 2);
  const trail = marks + (agents << 2);
  for (let agent = 0; agent < agents; agent++) set(next, agent, NONE);
  // A round does at least what one of Bellman and Ford's does, so a round for each agent is enough.
  for (let round = 0, changed = true; changed && round <= agents; round++) {
    changed = false;
    for (let agent = 0; agent < agents; agent++) {
      set(marks, agent, NONE);
      const edges = at(lengths, agent * agents);
      const most = furthest(edges, reach, agents);
      const gain = most - allowance - load<f64>(at(reach, agent));
      if (gain <= 0) continue;
      let to = 0;
      while (to + 1 < agents && load<f64>(at(edges, to)) + load<f64>(at(reach, to)) != most) to++;
      if (gain <= tolerance * (abs(most) + abs(load<f64>(at(reach, to))))) continue;
      store<f64>(at(reach, agent), most - allowance);
      set(next, agent, to);
      changed = true;
    }
    // Follows the pointers from each agent, and carries the gains back along them.
    for (let start = 0; start < agents; start++) {
      let depth = 0;
      let to = start;
      for (; to != NONE && get(marks, to) == NONE; to = get(next, to)) {
        set(marks, to, start);
        set(trail, depth++, to);
      }
      if (to != NONE && get(marks, to) == start) return to;
      while (depth > 0) {
        const from = get(trail, --depth);
        if (to != NONE)
          store<f64>(
            at(reach, from),
            load<f64>(at(lengths, from * agents + to)) + load<f64>(at(reach, to)) - allowance,
          );
        to = from;
      }
    }
  }
  return NONE;
}
