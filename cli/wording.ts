// Ids and numbers as people read them.

import type { Id, Meaning } from "../sdk/index.js";
import { choice } from "../sdk/internal.js";

/** A bare index would pass for a value. */
export function named(id: Id, noun: string): string {
  return typeof id === "number" ? `${noun} ${id}` : id;
}

export function amount(value: number): string {
  return (value + 0).toLocaleString("en-US", { maximumSignificantDigits: Number.isInteger(value) ? 21 : 12 });
}

/** With its cents in full, if it has any. */
export function money(value: number): string {
  return amount(value).replace(/\.\d$/, "$&0");
}

/** A value in the numbers that were typed. */
export function asTyped(value: number, meaning: Meaning | undefined): string {
  return amount(meaning === "cost" ? -value : value);
}

/** "2nd choice", or "not ranked" for 0. */
export function place(rank: number): string {
  return rank === 0 ? "not ranked" : choice(rank);
}

/** With one full stop, also after a name such as "Ann B.". */
export function sentence(text: string): string {
  return text.endsWith(".") ? text : `${text}.`;
}

/** The pieces of a list, for a line that may wrap between them. */
export function withCommas(names: string[]): string[] {
  return names.map((name, at) => (at < names.length - 1 ? `${name},` : name));
}
