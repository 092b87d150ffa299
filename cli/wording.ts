import type { Meaning } from "../sdk/index.js";
import { choice, inFull } from "../sdk/internal.js";

/** A value in the numbers that were typed. */
export function asTyped(value: number, meaning: Meaning | undefined): string {
  return inFull(meaning === "cost" ? -value : value);
}

/** "2nd choice", or "not ranked" for 0. */
export function place(rank: number): string {
  return rank === 0 ? "not ranked" : choice(rank);
}

/** The pieces of a list, for a line that may wrap between them. */
export function withCommas(names: string[]): string[] {
  return names.map((name, at) => (at < names.length - 1 ? `${name},` : name));
}
