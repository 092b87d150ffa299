// The form in which work is stored and shared. Every later release must open it: see test/playground/fixtures.

import type { Goal, Instance, Method } from "envy-graph";
import type { PackedWork } from "./packed-work.js";
import { instanceOf, type JobKey } from "./work.js";

export const FORMAT = 2;

export interface Saved {
  format: number;
  title: string;
  /** Format 1 has no job and no goal, and its instance has no meaning, loads, seats, weights, promises or cash. */
  job?: JobKey;
  /** In storage, the valuations are the rows of packed work. */
  instance: Instance;
  method: Method;
  goal?: Goal;
  order?: string[];
}

export function savedOf(packed: PackedWork): Saved {
  const { title, job, method, goal, order } = packed;
  return { format: FORMAT, title, job, instance: instanceOf(packed), method, goal, order };
}

/** JSON has no typed arrays. */
export function toJson(data: unknown, indent?: number): string {
  return JSON.stringify(data, (_, value) => (value instanceof Float64Array ? Array.from(value) : value), indent);
}
