import { brokenKernel, NONE } from "../kernel.js";
import { lastEnvier, nextEnvier } from "./scan.js";
import type { State } from "./state.js";

export function firstEnvier(state: State, bundle: number): number {
  const envier = nextEnvier(state, bundle, state.leading[bundle]);
  state.leading[bundle] = envier;
  return envier;
}

export function firstEligibleEnvier(state: State, bundle: number): number {
  let envier = firstEnvier(state, bundle);
  while (envier !== NONE && !state.eligible[envier]) envier = nextEnvier(state, bundle, envier + 1);
  return envier;
}

function markEnvied({ unenviedBits }: State, agent: number): void {
  unenviedBits[agent >> 5] &= ~(1 << agent);
}

function advance(state: State, bundle: number, from: number): void {
  const envier = lastEnvier(state, bundle, from, state.leading[bundle]);
  state.cursor[bundle] = envier;
  if (envier !== NONE) {
    state.nextResting[bundle] = state.firstResting[envier];
    state.firstResting[envier] = bundle;
  } else {
    const agent = state.holder[bundle];
    state.unenviedBits[agent >> 5] |= 1 << agent;
  }
}

export function updateBar({ worth, held, stride, bar, tolerance }: State, agent: number): void {
  const own = worth[held[agent] * stride + agent];
  bar[agent] = own + Math.abs(own) * tolerance;
}

export function recheck(state: State, agent: number): void {
  const { worth, stride, firstResting, nextResting } = state;
  const level = state.bar[agent];
  for (let bundle = firstResting[agent], previous = NONE, left = state.agents; bundle !== NONE; ) {
    if (!left--) brokenKernel();
    const next = nextResting[bundle];
    if (worth[bundle * stride + agent] > level) previous = bundle;
    else {
      if (previous === NONE) firstResting[agent] = next;
      else nextResting[previous] = next;
      advance(state, bundle, agent - 1);
    }
    bundle = next;
  }
}

export function rescan(state: State, agent: number): void {
  const { firstResting, nextResting } = state;
  const bundle = state.held[agent];
  const envier = state.cursor[bundle];
  if (envier !== NONE) {
    let previous = firstResting[envier];
    if (previous === bundle) firstResting[envier] = nextResting[bundle];
    else {
      for (let left = state.agents; nextResting[previous] !== bundle; previous = nextResting[previous]) {
        if (!left--) brokenKernel();
      }
      nextResting[previous] = nextResting[bundle];
    }
  }
  markEnvied(state, agent);
  state.leading[bundle] = 0;
  advance(state, bundle, state.agents - 1);
  recheck(state, agent);
}

export function retire(state: State, agent: number): void {
  state.bar[agent] = state.wide ? Infinity : 0x7fffffff;
  markEnvied(state, agent);
  recheck(state, agent);
}

export function restart(state: State, empty: boolean): void {
  const { agents } = state;
  state.unenviedBits.fill(0);
  state.leading.fill(0);
  state.firstResting.fill(NONE);
  for (let agent = 0; agent < agents; agent++) updateBar(state, agent);
  for (let bundle = 0; bundle < agents; bundle++) advance(state, bundle, empty ? NONE : agents - 1);
}

export function unenvied({ unenviedBits }: State, from: number): number {
  let word = from >> 5;
  let found = unenviedBits[word] & (-1 << from);
  for (let left = unenviedBits.length; !found; left--) {
    if (!left) return NONE;
    if (++word === unenviedBits.length) word = 0;
    found = unenviedBits[word];
  }
  return (word << 5) + 31 - Math.clz32(found & -found);
}

export function unenviedAmong(state: State, from: number): number {
  const { agents, eligible, held, cursor } = state;
  for (let left = agents, agent = from; left; left--, agent = agent + 1 === agents ? 0 : agent + 1) {
    if (!eligible[agent]) continue;
    const last = cursor[held[agent]];
    if (last === NONE || (!eligible[last] && firstEligibleEnvier(state, held[agent]) === NONE)) return agent;
  }
  return NONE;
}
