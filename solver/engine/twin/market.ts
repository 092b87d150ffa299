import { NONE, weightOf } from "../kernel.js";
import type { Staged } from "./intake.js";
import type { State } from "./state.js";

const TIE = 1e-9;

export function observe(state: State, { values, start }: Staged, index: number, side: number, damping: number): void {
  const { agents, forecast, won, weight } = state;
  for (let at = side, from = start + index * agents; at < side + agents; at++, from++) {
    const size = side ? -values[from] : values[from];
    if (size > 0) forecast[at] += size;
    weight[at] = weightOf(won[at], forecast[at], damping, side);
  }
}

export function bid(state: State, { values, start }: Staged, index: number, side: number): number {
  const { agents, weight, bids } = state;
  let high = -Infinity;
  for (let agent = 0, from = start + index * agents; agent < agents; agent++) {
    const amount = values[from + agent] * weight[side + agent];
    bids[agent] = amount;
    if (amount > high) high = amount;
  }
  return firstToTie(state, high);
}

export function highestBidder(state: State): number {
  const { agents, bids } = state;
  let high = -Infinity;
  for (let agent = 0; agent < agents; agent++) if (bids[agent] > high) high = bids[agent];
  return firstToTie(state, high);
}

function firstToTie({ agents, bids }: State, high: number): number {
  const enough = high * (high > 0 ? 1 - TIE : 1 + TIE);
  for (let agent = 0; agent < agents; agent++) if (bids[agent] >= enough) return agent;
  return NONE;
}

export function mayGain(
  { agents, stride, held, slots, worth, best, bar }: State,
  agent: number,
  slot: number,
): boolean {
  for (let other = 0, at = held[agent] * stride, from = slot * stride; other < agents; other++, at++, from++) {
    // Whoever does not envy the bundle now is content once the new good is taken out again.
    if (worth[at] <= bar[other]) continue;
    if (worth[at] - (best[at] - Math.min(best[at], slots[from])) > bar[other]) return false;
  }
  return true;
}

export function mayBear(state: State, agent: number, slot: number): boolean {
  const { stride, held, slots, worth, best, worst, bar } = state;
  const value = slots[slot * stride + agent];
  const level = bar[agent] + value;
  const heaviest = Math.max(worst[held[agent] * stride + agent], -value);
  for (let at = agent; at < worth.length; at += stride) {
    if (worth[at] - heaviest > level && worth[at] - best[at] > level) return false;
  }
  return true;
}
