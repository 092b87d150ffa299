import { NONE } from "../kernel.js";
import type { Lanes } from "../layout.js";
import type { State } from "./state.js";

function scanWholes(worth: Lanes, row: number, bar: Lanes, from: number, end: number, step: number): number {
  for (let agent = from, left = (end - from) * step; left > 0; agent += step, left--) {
    if (worth[row + agent] > bar[agent]) return agent;
  }
  return NONE;
}

function scanDoubles(worth: Lanes, row: number, bar: Lanes, from: number, end: number, step: number): number {
  for (let agent = from, left = (end - from) * step; left > 0; agent += step, left--) {
    if (worth[row + agent] > bar[agent]) return agent;
  }
  return NONE;
}

export function nextEnvier({ wide, worth, stride, bar, agents }: State, bundle: number, from: number): number {
  const row = bundle * stride;
  return wide ? scanDoubles(worth, row, bar, from, agents, 1) : scanWholes(worth, row, bar, from, agents, 1);
}

export function lastEnvier({ wide, worth, stride, bar }: State, bundle: number, from: number, to: number): number {
  const row = bundle * stride;
  return wide ? scanDoubles(worth, row, bar, from, to - 1, -1) : scanWholes(worth, row, bar, from, to - 1, -1);
}
