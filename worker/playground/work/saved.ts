// The form in which work is stored and shared. Every later release must open it: see test/playground/fixtures.

import type { Instance, Method } from "envy-graph";
import { instanceOf, type Work } from "./work.js";

export const FORMAT = 1;

export interface Saved {
  format: number;
  title: string;
  instance: Instance;
  method: Method;
  order?: string[];
}

export function savedOf(work: Work): Saved {
  return { format: FORMAT, title: work.title, instance: instanceOf(work), method: work.method, order: work.order };
}

/** JSON has no typed arrays. */
export function toJson(data: unknown, indent?: number): string {
  return JSON.stringify(data, (_, value) => (value instanceof Float64Array ? Array.from(value) : value), indent);
}
