// Who envies whom, without ever building the graph. Each bundle has a cursor, which rests on its last envier.
// Own values only grow, so an agent that a cursor has passed cannot start to envy its bundle until the bundle grows.
// Items and rotations favour low numbers, so the last envier stays envious far longer than the first.

import { ceiling } from "../simd/lanes";
import { lastEnvier, NONE, nextEnvier } from "../simd/scan";
import {
  agents,
  bar,
  cursor,
  eligible,
  firstResting,
  get,
  held,
  holder,
  lane,
  leading,
  nextResting,
  row,
  set,
  tolerance,
  unenviedBits,
  worth,
} from "./state";

/** The bundle must be envied. `leading` comes up to meet the cursor, so that together they pass each lane once. */
export function firstEnvier<T>(bundle: i32): i32 {
  const envier = inline.always(nextEnvier<T>(bundle, get(leading, bundle)));
  set(leading, bundle, envier);
  return envier;
}

export function firstEligibleEnvier<T>(bundle: i32): i32 {
  let envier = firstEnvier<T>(bundle);
  while (envier != NONE && !load<u8>(eligible + envier)) envier = nextEnvier<T>(bundle, envier + 1);
  return envier;
}

function markEnvied(agent: i32): void {
  set(unenviedBits, agent >> 5, get(unenviedBits, agent >> 5) & ~(1 << agent));
}

/** Moves a cursor that rests on nobody down from `from` to the last envier. */
function advance<T>(bundle: i32, from: i32): void {
  const envier = inline.always(lastEnvier<T>(bundle, from, get(leading, bundle)));
  set(cursor, bundle, envier);
  if (envier != NONE) {
    set(nextResting, bundle, get(firstResting, envier));
    set(firstResting, envier, bundle);
  } else {
    const agent = get(holder, bundle);
    set(unenviedBits, agent >> 5, get(unenviedBits, agent >> 5) | (1 << agent));
  }
}

export function updateBar<T>(agent: i32): void {
  const own = lane<T>(row(worth, get(held, agent)), agent);
  store<T>(bar + agent * sizeof<T>(), isFloat<T>() ? <T>(own + abs<f64>(own) * tolerance) : own);
}

/** After an agent's bar rose: only the cursors that rest on that agent can move. */
export function recheck<T>(agent: i32): void {
  const level = lane<T>(bar, agent);
  let link = firstResting + (agent << 2);
  for (let bundle = load<i32>(link), left = agents; bundle != NONE; bundle = load<i32>(link)) {
    if (!left--) unreachable();
    if (lane<T>(row(worth, bundle), agent) > level) link = nextResting + (bundle << 2);
    else {
      store<i32>(link, get(nextResting, bundle));
      advance<T>(bundle, agent - 1);
    }
  }
}

/** After an agent's bundle grew. */
export function rescan<T>(agent: i32): void {
  const bundle = get(held, agent);
  const envier = get(cursor, bundle);
  if (envier != NONE) {
    let link = firstResting + (envier << 2);
    for (let left = agents; load<i32>(link) != bundle; link = nextResting + (load<i32>(link) << 2)) {
      if (!left--) unreachable();
    }
    store<i32>(link, get(nextResting, bundle));
  }
  markEnvied(agent);
  set(leading, bundle, 0);
  advance<T>(bundle, agents - 1);
  recheck<T>(agent);
}

/** Takes an unenvied agent out of the graph until `restart`. */
export function retire<T>(agent: i32): void {
  store<T>(bar + agent * sizeof<T>(), ceiling<T>());
  markEnvied(agent);
  recheck<T>(agent);
}

/** Works out every bar and cursor afresh. If all bundles are `empty` there is nothing to scan. */
export function restart<T>(empty: bool): void {
  for (let agent = 0; agent < agents; agent++) {
    updateBar<T>(agent);
    markEnvied(agent);
    set(firstResting, agent, NONE);
  }
  for (let past = agents; past < agents + 32; past++) store<T>(bar + past * sizeof<T>(), ceiling<T>());
  for (let bundle = 0; bundle < agents; bundle++) {
    set(leading, bundle, 0);
    advance<T>(bundle, empty ? NONE : agents - 1);
  }
}

/** The first unenvied agent, going round from `from`. */
export function unenvied(from: i32): i32 {
  const words = (agents + 31) >> 5;
  let word = from >> 5;
  let found = get(unenviedBits, word) & (-1 << from);
  for (let left = words; !found; left--) {
    if (!left) return NONE;
    if (++word == words) word = 0;
    found = get(unenviedBits, word);
  }
  return (word << 5) + ctz(found);
}

/** The first eligible agent, going round from `from`, whom no eligible agent envies. */
export function unenviedAmong<T>(from: i32): i32 {
  for (let left = agents, agent = from; left; left--, agent = agent + 1 == agents ? 0 : agent + 1) {
    if (!load<u8>(eligible + agent)) continue;
    const bundle = get(held, agent);
    const last = get(cursor, bundle);
    if (last == NONE || (!load<u8>(eligible + last) && firstEligibleEnvier<T>(bundle) == NONE)) return agent;
  }
  return NONE;
}
