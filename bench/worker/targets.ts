import { RECORD_BYTES } from "../../worker/memory/cost.js";
import { atMost, digits, megabytes } from "../figures.js";
import type { Target } from "../section.js";

/** Compiled code and the runtime's own objects come and go by about this much. */
const DRIFT_BYTES = 500_000;

export const kilobytes = (bytes: number): string => `${digits(bytes / 1e3)} kB`;

export function sameAsLocal(name: string, met: boolean): Target {
  return { name: `${name}: the result`, target: "as locally", measured: met ? "as locally" : "differs", met };
}

export function memoryTargets(name: string, peak: number, growth: number, items: number): Target[] {
  return [
    atMost(`${name}: peak memory`, 96e6, peak, megabytes),
    atMost(`${name}: growth, against the record plus drift`, RECORD_BYTES * items + DRIFT_BYTES, growth, kilobytes),
  ];
}
