// Who envies whom, without ever building the graph. Each bundle has a cursor, which rests on its first envier.
// Own values only grow, so an agent behind the cursor cannot start to envy this bundle until the bundle grows.

import { bits, ceiling } from "./lanes";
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
  nextResting,
  row,
  set,
  tolerance,
  unenviedBits,
  worth,
} from "./state";

export const NONE = -1;

/** The first agent from `from` on who envies a bundle, or `agents`. Past the last agent, `bar` stops every lane. */
function nextEnvier<T>(bundle: i32, from: i32): i32 {
  const values = row(worth, bundle);
  const bars = bar;
  const end = <usize>agents * sizeof<T>();
  const width = <i32>(16 / sizeof<T>());
  for (let at = <usize>from * sizeof<T>(); at < end; at += 64) {
    const a = v128.gt<T>(v128.load(values + at), v128.load(bars + at));
    const b = v128.gt<T>(v128.load(values + at, 16), v128.load(bars + at, 16));
    const c = v128.gt<T>(v128.load(values + at, 32), v128.load(bars + at, 32));
    const d = v128.gt<T>(v128.load(values + at, 48), v128.load(bars + at, 48));
    if (v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) {
      const found = bits<T>(a) | (bits<T>(b) << width) | (bits<T>(c) << (2 * width)) | (bits<T>(d) << (3 * width));
      return <i32>(at / sizeof<T>()) + ctz(found);
    }
  }
  return agents;
}

export function nextEligibleEnvier<T>(bundle: i32): i32 {
  let envier = get(cursor, bundle);
  while (envier < agents && !load<u8>(eligible + envier)) envier = nextEnvier<T>(bundle, envier + 1);
  return envier;
}

function markEnvied(agent: i32): void {
  set(unenviedBits, agent >> 5, get(unenviedBits, agent >> 5) & ~(1 << agent));
}

/** Moves a cursor that rests on nobody to the first envier from `from` on. */
function advance<T>(bundle: i32, from: i32): void {
  const envier = inline.always(nextEnvier<T>(bundle, from));
  set(cursor, bundle, envier);
  if (envier < agents) {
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
  for (let bundle = load<i32>(link); bundle != NONE; bundle = load<i32>(link)) {
    if (lane<T>(row(worth, bundle), agent) > level) link = nextResting + (bundle << 2);
    else {
      store<i32>(link, get(nextResting, bundle));
      advance<T>(bundle, agent + 1);
    }
  }
}

/** After an agent's bundle grew. */
export function rescan<T>(agent: i32): void {
  const bundle = get(held, agent);
  const envier = get(cursor, bundle);
  if (envier < agents) {
    let link = firstResting + (envier << 2);
    while (load<i32>(link) != bundle) link = nextResting + (load<i32>(link) << 2);
    store<i32>(link, get(nextResting, bundle));
  }
  markEnvied(agent);
  advance<T>(bundle, 0);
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
  for (let bundle = 0; bundle < agents; bundle++) advance<T>(bundle, empty ? agents : 0);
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
    if (load<u8>(eligible + agent) && nextEligibleEnvier<T>(get(held, agent)) == agents) return agent;
  }
  return NONE;
}
