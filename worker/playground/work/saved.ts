// The form in which work is stored and shared. Every later release must open it: see test/playground/fixtures.

import type { Instance, Method } from "envy-graph";
import type { Parcel } from "./parcel.js";
import { instanceOf } from "./work.js";

export const FORMAT = 1;

export interface Saved {
  format: number;
  title: string;
  /** In storage, the valuations are a parcel's rows. */
  instance: Instance;
  method: Method;
  order?: string[];
}

export function savedOf(parcel: Parcel): Saved {
  const { title, method, order } = parcel;
  return { format: FORMAT, title, instance: instanceOf(parcel), method, order };
}

/** JSON has no typed arrays. */
export function toJson(data: unknown, indent?: number): string {
  return JSON.stringify(data, (_, value) => (value instanceof Float64Array ? Array.from(value) : value), indent);
}
