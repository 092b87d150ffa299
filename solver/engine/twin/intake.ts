import type { Block, Values } from "../../model/table.js";
import type { State } from "./state.js";

/** Where the staged items lie. Item-major values are read in place. */
export interface Staged {
  values: Values;
  start: number;
}

export function stage({ agents, staged }: State, { values, first, count, rowLength }: Block): Staged {
  if (!rowLength) return { values, start: first * agents };
  const copy =
    values.BYTES_PER_ELEMENT === 8 ? staged : new Int32Array(staged.buffer, staged.byteOffset, staged.length);
  for (let agent = 0; agent < agents; agent++) {
    const from = agent * rowLength + first;
    for (let index = 0, to = agent; index < count; index++, to += agents) copy[to] = values[from + index];
  }
  return { values: copy, start: 0 };
}

export function admit(
  state: State,
  { values, start }: Staged,
  index: number,
  slot: number,
  factor: number,
  exact: boolean,
): boolean {
  const from = start + index * state.agents;
  const to = slot * state.stride;
  if (values.BYTES_PER_ELEMENT === 4 && !state.wide && factor === 1)
    return copyWhole(state, values as Int32Array, from, to);
  const { agents, slots, extremes } = state;
  let low = Infinity;
  let high = -Infinity;
  let fits = true;
  for (let agent = 0; agent < agents; agent++) {
    const value = values[from + agent];
    if (value < low) low = value;
    if (value > high) high = value;
    // Flooring is faster than Math.round, and differs only for values that do not fit anyway.
    const scaled = !exact ? value * factor : factor === 1 ? Math.floor(value) : Math.floor(value * factor + 0.5);
    if (exact ? (factor === 1 ? scaled : scaled / factor) !== value : Number.isNaN(value)) fits = false;
    slots[to + agent] = scaled + 0;
  }
  extremes[0] = low;
  extremes[1] = high;
  return fits;
}

function copyWhole({ agents, slots, extremes }: State, values: Int32Array, from: number, to: number): boolean {
  let low = values[from];
  let high = low;
  for (let agent = 0; agent < agents; agent++) {
    const value = values[from + agent];
    if (value < low) low = value;
    if (value > high) high = value;
    slots[to + agent] = value;
  }
  extremes[0] = low;
  extremes[1] = high;
  return true;
}
