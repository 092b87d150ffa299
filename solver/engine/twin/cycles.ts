import { brokenKernel, NONE, TO_ELIGIBLE_ENVIER, TO_ENVIER, TO_FAVOURITE } from "../kernel.js";
import { favouriteBundle } from "./chores.js";
import { firstEligibleEnvier, firstEnvier, recheck, updateBar } from "./envy.js";
import type { State } from "./state.js";

function step(state: State, agent: number, walk: number): number {
  if (walk === TO_ENVIER) return firstEnvier(state, state.held[agent]);
  if (walk === TO_ELIGIBLE_ENVIER) return firstEligibleEnvier(state, state.held[agent]);
  return state.holder[favouriteBundle(state, agent)];
}

function findCycle(state: State, start: number, walk: number): number {
  const { visited, cycle } = state;
  let agent = start;
  while (!visited[agent]) {
    const next = step(state, agent, walk);
    if (next === NONE) brokenKernel();
    visited[agent] = next + 1;
    agent = next;
  }
  const entry = agent;
  let length = 0;
  do {
    if (length++ === state.agents) brokenKernel();
    agent = visited[agent] - 1;
  } while (agent !== entry);
  for (let place = 0; place < length; place++, agent = visited[agent] - 1) {
    cycle[walk === TO_FAVOURITE ? place : length - 1 - place] = agent;
  }
  for (agent = start; visited[agent]; ) {
    const next = visited[agent] - 1;
    visited[agent] = 0;
    agent = next;
  }
  return length;
}

export function rotate(state: State, start: number, walk: number): number {
  const { cycle, held, holder } = state;
  const length = findCycle(state, start, walk);
  const first = held[cycle[0]];
  for (let place = 0; place < length; place++) {
    const agent = cycle[place];
    const bundle = place + 1 < length ? held[cycle[place + 1]] : first;
    held[agent] = bundle;
    holder[bundle] = agent;
    updateBar(state, agent);
  }
  if (walk !== TO_FAVOURITE) for (let place = 0; place < length; place++) recheck(state, cycle[place]);
  return length;
}
