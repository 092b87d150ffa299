// Chores lower own values, which cursors cannot follow. Instead each agent remembers one bundle that they covet.

import { NONE } from "../simd/scan";
import { agents, bar, coveted, get, lane, pitch, row, set, worth } from "./state";

/** The first of the bundles that an agent values most. */
export function favouriteBundle<T>(agent: i32): i32 {
  let favourite = 0;
  let most = lane<T>(worth, agent);
  for (let bundle = 1, values = worth + pitch; bundle < agents; bundle++, values += pitch) {
    const value = lane<T>(values, agent);
    if (value > most) {
      most = value;
      favourite = bundle;
    }
  }
  return favourite;
}

function covets<T>(agent: i32): bool {
  return lane<T>(row(worth, get(coveted, agent)), agent) > lane<T>(bar, agent);
}

/** The first agent, going round from `from`, who envies nobody. */
export function unenvious<T>(from: i32): i32 {
  for (let left = agents, agent = from; left; left--, agent = agent + 1 == agents ? 0 : agent + 1) {
    if (inline.always(covets<T>(agent))) continue;
    set(coveted, agent, favouriteBundle<T>(agent));
    if (!covets<T>(agent)) return agent;
  }
  return NONE;
}
