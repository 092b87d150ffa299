// Finding a cycle and passing bundles around it. Bundles never move: a rotation rewrites who holds them.

import { NONE } from "../simd/scan";
import { favouriteBundle } from "./chores";
import { firstEligibleEnvier, firstEnvier, recheck, updateBar } from "./envy";
import { agents, cycle, get, held, holder, set, visited } from "./state";

/** The ways to walk: to the first envier, to the first eligible envier, or to the holder of one's favourite. */
const TO_ENVIER = 0;
const TO_ELIGIBLE_ENVIER = 1;
const TO_FAVOURITE = 2;

function step<T>(agent: i32, walk: i32): i32 {
  if (walk == TO_ENVIER) return firstEnvier<T>(get(held, agent));
  if (walk == TO_ELIGIBLE_ENVIER) return firstEligibleEnvier<T>(get(held, agent));
  return get(holder, favouriteBundle<T>(agent));
}

/** Every agent has a next, so the walk must close. Leaves each agent in `cycle` just before one whom they envy. */
function findCycle<T>(start: i32, walk: i32): i32 {
  let agent = start;
  while (!get(visited, agent)) {
    const next = step<T>(agent, walk);
    if (next == NONE) unreachable();
    set(visited, agent, next + 1);
    agent = next;
  }
  const entry = agent;
  let length = 0;
  do {
    if (length++ == agents) unreachable();
    agent = get(visited, agent) - 1;
  } while (agent != entry);
  for (let place = 0; place < length; place++, agent = get(visited, agent) - 1) {
    set(cycle, walk == TO_FAVOURITE ? place : length - 1 - place, agent);
  }
  for (agent = start; get(visited, agent); ) {
    const next = get(visited, agent) - 1;
    set(visited, agent, 0);
    agent = next;
  }
  return length;
}

/** Rotates the cycle that a walk from `start` runs into, and returns its length. */
export function rotate<T>(start: i32, walk: i32): i32 {
  const length = findCycle<T>(start, walk);
  const first = get(held, get(cycle, 0));
  for (let place = 0; place < length; place++) {
    const agent = get(cycle, place);
    const bundle = place + 1 < length ? get(held, get(cycle, place + 1)) : first;
    set(held, agent, bundle);
    set(holder, bundle, agent);
    updateBar<T>(agent);
  }
  if (walk != TO_FAVOURITE) for (let place = 0; place < length; place++) recheck<T>(get(cycle, place));
  return length;
}
