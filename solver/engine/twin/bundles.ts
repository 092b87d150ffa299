import type { Lanes } from "../layout.js";
import type { State } from "./state.js";

export function add(state: State, bundle: number, slot: number, signed: boolean): void {
  const from = slot * state.stride;
  const to = bundle * state.stride;
  if (signed) addSigned(state, from, to);
  else if (state.wide) addDoubles(state, from, to);
  else addWholes(state, from, to);
}

/** Free of branches, which random values would mispredict. */
function addWholes({ agents, slots, worth, best, least }: State, from: number, to: number): void {
  for (let agent = 0; agent < agents; agent++) {
    const value = slots[from + agent];
    const at = to + agent;
    worth[at] = (worth[at] + value) | 0;
    const largest = best[at];
    const rise = (largest - value) | 0;
    best[at] = (largest - (rise & (rise >> 31))) | 0;
    // Less one and without its sign, 0 becomes the largest number and so loses to anything else.
    const smallest = (least[at] - 1) & 0x7fffffff;
    const fall = (((value - 1) & 0x7fffffff) - smallest) | 0;
    least[at] = (smallest + (fall & (fall >> 31)) + 1) & 0x7fffffff;
  }
}

function addDoubles({ agents, slots, worth, best, least }: State, from: number, to: number): void {
  for (let agent = 0; agent < agents; agent++) {
    const value = slots[from + agent];
    const at = to + agent;
    worth[at] += value;
    if (value > best[at]) best[at] = value;
    if ((value < least[at] || least[at] === 0) && value > 0) least[at] = value;
  }
}

function addSigned({ agents, slots, worth, best, least, worst, lightest }: State, from: number, to: number): void {
  for (let agent = 0; agent < agents; agent++) {
    const value = slots[from + agent];
    worth[to + agent] += value;
    if (value > 0) note(best, least, to + agent, value);
    else if (value < 0) note(worst, lightest, to + agent, -value);
  }
}

function note(largest: Lanes, smallest: Lanes, at: number, size: number): void {
  if (size > largest[at]) largest[at] = size;
  if (size < smallest[at] || smallest[at] === 0) smallest[at] = size;
}

export function pick({ slots, queue, stride }: State, agent: number, count: number): number {
  let place = 0;
  let most = slots[queue[0] * stride + agent];
  for (let other = 1; other < count; other++) {
    const value = slots[queue[other] * stride + agent];
    if (value > most) {
      most = value;
      place = other;
    }
  }
  return place;
}
